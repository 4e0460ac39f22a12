(* Which terms of a certificate's statements need names. A term may be exponentially larger than
   the store that shares its parts. *)

structure Cert_Sharing =
struct

val largest_unshared = 100000;  (*nodes, in all the theorems of a certificate*)
val largest_repeated = 100;

fun roots c = maps snd (Cert_Oracle.assumptions c @ Cert_Oracle.theorems c);
fun parts c = snd o Cert_Oracle.tree_at c;

(*How often each term of the statements is a part of one, in the order of the store.*)
fun uses c =
  let
    fun count i counts =
      Inttab.map_default (i, 0) (Integer.add 1) counts
      |> not (Inttab.defined counts i) ? fold count (parts c i);
  in Inttab.dest (Inttab.build (fold count (roots c))) end;

(*The terms to name, and the size of the statements and of the definitions of those terms.*)
fun name_terms deserves_name c =
  let
    fun size_of sizes = Integer.sum o map (the o Inttab.lookup sizes);
    fun measure (i, count) (named, defined, sizes) =
      let val size = Int.min (1 + size_of sizes (parts c i), largest_unshared + 1) in
        if deserves_name (i, count, size) then (i :: named, defined + size, Inttab.update (i, 1) sizes)
        else (named, defined, Inttab.update (i, size) sizes)
      end;
    val (named, defined, sizes) = fold measure (uses c) ([], 0, Inttab.empty);
  in (rev named, defined + size_of sizes (roots c)) end;

(*These terms. If the statements are large even so, also each long term that occurs twice.*)
fun named c wanted =
  let
    val is_wanted = Intset.member (Intset.make wanted);
    val (only_those, size) = name_terms (is_wanted o #1) c;
    fun is_needed (i, count, size) = is_wanted i orelse count > 1 andalso size > largest_repeated;
  in if size <= largest_unshared then only_those else fst (name_terms is_needed c) end;

fun is_small c = snd (name_terms (K false) c) <= largest_unshared;

end;
