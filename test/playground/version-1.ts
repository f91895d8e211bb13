// A link that users may have stored. It must open in every later release: add other samples, but never change this one.
export const LINK =
  "#v1.eJxVkEFuwkAMRa9iecMiQ1ddTaRKFQWpKxAsWDBZjIqDLBIn8kwoapQtB-AWnIObcJJqQFTqzvbX_-_LPZZcUUC76VF8TWhx4Vlfdq9oMNIxosWd-rr2CknInXDdNhph3eg25E58VYGF1rNmMJ3PIHeSFrCwni8_YHQ7nUePMXeCg_nj3AP-gSo6ksIT9wTcvRY2fvxzvRRZilkt3ifTdAPn1DkpMhi_Qdhz-4AUBlnaLmVOfHm9wO10hkjeqRM0qF2VCqSaaPDA9I0WY7MnCWhwSyVLekmPXz7QpwSSwJEPyRO1IxyGX20QZ70";

export const WORKSPACE = {
  files: [
    { name: "Pair.g4", text: "grammar Pair;\nimport Words;\nall : pair+ EOF ;\npair : WORD '→' WORD ;\n" },
    { name: "Words.g4", text: "lexer grammar Words;\nWORD : [a-zé]+ ;\nSPACE : [ \\r\\n]+ -> skip ;\n" },
  ],
  input: "Café → tea\r\n",
  rule: "pair",
  view: "tokens",
  defines: { caseInsensitive: "true" },
};
