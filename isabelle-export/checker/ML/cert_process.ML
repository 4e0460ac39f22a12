(* Runs the certcheck binary. *)

signature CERT_PROCESS =
sig
  val binary: string Config.T  (*if empty: the setting CERTCHECK, or else certcheck on the PATH*)
  (*Fails with what certcheck printed, unless it succeeds.*)
  val run: Proof.context -> string list -> unit
  (*Fails only if certcheck cannot be run.*)
  val attempt: Proof.context -> string list -> Process_Result.T
  val complaint: Process_Result.T -> string
  val file: Path.T -> string
end;

structure Cert_Process: CERT_PROCESS =
struct

val binary = Attrib.setup_config_string \<^binding>\<open>certcheck_binary\<close> (K "");

val not_runnable = [126, 127];  (*the shell's exit codes*)

fun attempt ctxt arguments =
  let
    val program =
      the (find_first (not_equal "") [Config.get ctxt binary, getenv "CERTCHECK", "certcheck"]);
    val script = "exec -- " ^ Bash.strings (program :: arguments @ ["--color=never", "--ascii"]);
    val result = Isabelle_System.bash_process (Bash.script script);
  in
    if member (op =) not_runnable (Process_Result.rc result) then
      error ("cannot run " ^ quote program ^ ". Install certcheck and put it on the PATH, " ^
        "or set CERTCHECK to its path in Isabelle's etc/settings")
    else result
  end;

fun complaint result =
  cat_lines ("certcheck says" :: Process_Result.out_lines result @ Process_Result.err_lines result);

fun run ctxt arguments =
  let val result = attempt ctxt arguments
  in if Process_Result.ok result then () else error (complaint result) end;

(*Absolute, so that no name is taken for a flag.*)
val file = File.platform_path o File.full_path Path.current;

end;
