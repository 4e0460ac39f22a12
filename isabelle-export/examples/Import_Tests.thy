section \<open>Lemmas from a theory that the exporter does not import\<close>

theory Import_Tests
  imports Export_Tests Decl_Sem_Fun_PL.EquivDenotInterTypes
begin

lemma nested: "fsubtype (TInt (TInt (arrow 1 2) (arrow 3 4)) TTop) (arrow 3 4)"
  by (rule EquivDenotInterTypes.sub_inter_left1, rule EquivDenotInterTypes.sub_inter_left2, rule fsub_refl)

ML \<open>exports \<^context> @{thm nested} "sub_inter_left1(sub_inter_left2(fsub_refl))"\<close>

end
