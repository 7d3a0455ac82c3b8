//! Grammars as students, teachers and standards type them, and the files that only look so.

use sentential_engine::syntax::{self, Reading, Usefulness};
use sentential_engine::{Budget, Transformation};

use super::{check, read, rules};

#[track_caller]
fn all_mean(notes: usize, expected: &str, texts: &[&str]) {
    check(notes, &texts.iter().map(|&text| (text, expected)).collect::<Vec<_>>());
}

fn transformed(text: &str, transformation: Transformation) -> Result<String, String> {
    let edits = read(text).transform(transformation, &Budget::steps(1_000_000));
    edits.map(|edits| syntax::apply(text, &edits)).map_err(|refusal| refusal.to_string())
}

const TWO_RULES: &str = "S: 'a' S 'b' | A; A: 'c' A | ε";

#[test]
fn latex() {
    let texts = [
        "$S \\rightarrow aSb \\mid A$\n$A \\to cA \\mid \\varepsilon$",
        "S \\to aSb | A\nA \\to cA | \\epsilon",
        "S -> aSb \\mid A\nA -> cA \\mid \\lambda",
        "\\begin{align*}\nS &\\to a\\,S\\,b \\\\\n  &\\mid A, \\\\[2pt] % why\nA &\\to c A \\;\\vert\\; \\varepsilon.\n\\end{align*}",
        "$$S\\to aSb\\mid A,\\qquad A\\to cA\\mid\\varepsilon$$",
        "\\[ S \\longrightarrow \\texttt{a}S\\texttt{b} \\mid A \\\\ A \\longrightarrow \\mathtt{c}A \\mid \\varepsilon \\]",
        "$\\begin{array}{lcl}\nS & \\rightarrow & aSb ~|~ A && \\text{(nested)} \\\\\nA & \\rightarrow & cA \\\\\n & \\rightarrow & \\Lambda\n\\end{array}$",
        "- $S \\to aSb \\mid A$\n- $A \\to cA \\mid \\varepsilon$",
        "S $\\rightarrow$ aSb $|$ A \\\\\nA $\\rightarrow$ cA $|$ $\\epsilon$",
        "$G = (V, \\Sigma, R, S)$\n$V = \\{S, A\\}$, $\\Sigma = \\{a, b, c\\}$\n$R = \\{A \\to cA \\mid \\varepsilon, S \\to aSb \\mid A\\}$",
        "% @start S\n\\(\\mathit{A} \\to cA \\mid \\varepsilon\\)\n\\(S \\to aSb \\mid \\mathit{A}\\)",
    ];
    all_mean(0, TWO_RULES, &texts);
    check(
        0,
        &[
            (
                "$S_{1} \\to 0S_11 \\mid aS_{12}b$\n$S_{12} \\to E^\\prime$\n$E' \\to \\#\\{\\}$",
                "S_1: '0' S_1 '1' | 'a' S_12 'b'; S_12: E'; E': '#' '{' '}'",
            ),
            (
                "\\langle expr \\rangle &::= \\langle\\text{a\\_b}\\rangle \\times \\texttt{id} \\\\\n\\langle a\\_b\\rangle &::= \\texttt{(} \\langle{expr}\\rangle \\texttt{)}",
                "expr: a_b '\\times' 'id'; a_b: '(' expr ')'",
            ),
            (
                "$S \\to AX_a \\mid X_{b}A$\n$X_a \\to a$\n$X_b \\to b$\n$A \\to a$",
                "S: A X_a | X_b A; X_a: 'a'; X_b: 'b'; A: 'a'",
            ),
            ("\\begin{grammar}\n<sum> ::= <sum> `+' `x' \\alt `x'\n\\end{grammar}", "sum: sum '+' 'x' | 'x'"),
            ("f -> f \\to f | \\neg f | f \\mid f | p", "f: f '\\to' f | '\\neg' f | f '\\mid' f | 'p'"),
            ("# like \\to\nS -> '\\to' S | '\\mid'", "S: '\\to' S | '\\mid'"),
        ],
    );
}

#[test]
fn latex_can_be_renamed_and_exported_but_not_rewritten() {
    let text = "$S \\to aSb \\mid A$\n$A \\to c$\n";
    let file = read(text);
    let renamed = file.rename(file.grammar().start().into(), "T").unwrap();
    assert_eq!(syntax::apply(text, &renamed), text.replace('S', "T"));
    assert_eq!(file.format().unwrap(), []);
    assert!(transformed(text, Transformation::Cnf).unwrap_err().contains("LaTeX"));
    assert_eq!(rules(read(&transformed(text, Transformation::ToNltk).unwrap()).grammar()), rules(file.grammar()));
}

#[test]
fn tuples_and_their_sets() {
    let texts = [
        "G = (V, Σ, R, S)\nV = {S, A}\nΣ = {a, b, c}\nR = {\n  A -> cA | ε,\n  S -> aSb | A\n}",
        "G = ({S, A}, {a, b, c}, P, S)\nP = {A → cA, A → ε, S → aSb | A}",
        "G=({S,A},{a,b,c},S,{A->cA|ε,S->aSb|A})",
        "G1 = ({S, A}, {a, b, c}, {\n  A -> cA | ε;\n  S -> aSb | A;\n}, S).",
        "Let G = ⟨N, T, P, S⟩, where N = {S, A}, T = {a, b, c} and P:\nA → cA | ε\nS → aSb | A",
        "G = <N, T, S, P>\nN = {S, A}\nT = {a, b, c}\nS = S\nP = {A -> c A, A -> ε, S -> a S b, S -> A}",
        "G = (V, T, S, P) with the productions\n1. A -> cA | ε\n2. S -> aSb | A",
        "V = {S, A, a, b, c}\nT = {a, b, c}\nP =\n{\nS -> aSb | A\nA -> cA | ε\n}",
        "Variables: S, A\nTerminals: a b c\nStart symbol: S\nRules:\nA -> cA | ε\nS -> aSb | A",
        "A -> cA | ε\nS -> aSb | A\n\nStart: S",
        "G = {V, T, P, S}\nN: S, A\nT: a, b, c\nA -> cA | ε\nS -> aSb | A",
        "G[S]:\nA→cA|ε\nS→aSb|A",
        "G[S]: A→cA|ε\nS→aSb|A",
        "V_N = {S, A}\nV_T = {a, b, c}\nS -> aSb | A\nA -> cA | ε",
    ];
    all_mean(0, TWO_RULES, &texts);
    check(
        0,
        &[
            ("G = (V, Σ, R, S)\nE -> E + E | a", "E: E '+' E | 'a'"),
            ("V = {E}\nΣ = {id, +, (, )}\nE -> E+E | (E) | id", "E: E '+' E | '(' E ')' | 'id'"),
            ("V = {S}\nΣ = {a, b}\nS -> ab | ba", "S: 'a' 'b' | 'b' 'a'"),
            ("P = {S -> NP VP, NP -> we, VP -> run}", "S: NP VP; NP: 'we'; VP: 'run'"),
            ("T = {{, }}\nP = {S -> { S } | ε}", "S: '{' S '}' | ε"),
            ("start: type\ntype: type -> type | int", "start: type; type: type '->' type | 'int'"),
        ],
    );
    let phrases = syntax::read("G = (V, T, P, S)\nP = {S → aSB | ab, bB → Bb}", None);
    assert!(matches!(phrases, Reading::Unrestricted(_)), "{:?}", phrases.problems());
}

#[test]
fn an_edit_keeps_the_tuple_true() {
    let text = "G = (V, Σ, R, S)\nV = {S, A, U}\nΣ = {a, b}\nR = {\n  S → aSb | A,\n  A → a,\n  U → b\n}\n";
    let file = read(text);
    let renamed = file.rename(file.grammar().start().into(), "T").unwrap();
    assert_eq!(syntax::apply(text, &renamed), text.replace('S', "T"));
    assert!(transformed(text, Transformation::RemoveUseless).unwrap().contains("V = {S, A}\n"));
    let inline = "G = ({S}, {a, b}, {S → aSb | ε}, S)\n";
    for text in [text, inline] {
        let normal = transformed(text, Transformation::Cnf).unwrap();
        let (file, variables) = (read(&normal), normal.split(['{', '}']).nth(1).unwrap());
        let mut listed: Vec<&str> = variables.split(", ").collect();
        let mut heads: Vec<&str> = file.grammar().nonterminals().map(|head| file.grammar().name(head)).collect();
        listed.sort_unstable();
        heads.sort_unstable();
        assert_eq!(listed, heads, "{normal}");
        assert!(read(text).format().is_ok());
    }
}

#[test]
fn labels() {
    let labels = [
        ["G3: ", ""],
        ["R1: ", "R2: "],
        ["1: ", "2: "],
        ["1.", "2."],
        ["(1)", "(2)"],
        ["1) ", "2) "],
        ["1\t", "2\t"],
        ["(a) ", "(b) "],
        ["i. ", "ii. "],
        ["[r1] ", "[r2] "],
        ["2.1 ", "2.2 "],
        ["Rule 1: ", "Rule 2: "],
        ["nest: ", "repeat: "],
        ["Grammar: ", ""],
        ["Exercise 3a) ", ""],
        ["• ", "• "],
        ["- ", "- "],
    ];
    for [first, second] in labels {
        all_mean(0, TWO_RULES, &[&format!("{first}S → aSb | A\n{second}A → cA | ε")]);
    }
    check(0, &[("type: type -> type | int", "type: type '->' type | 'int'")]);
    assert!(matches!(syntax::read("S -> 0 A\n0 A -> A 0\nA -> 1", None), Reading::Unrestricted(_)));
}

#[test]
fn arrows_and_bars_of_last_resort() {
    for arrow in [">", " >> ", " ~> ", " :: ", " > ", " - > ", " à ", " ® ", " - ", " 🡪 ", "－＞"] {
        all_mean(0, TWO_RULES, &[&format!("S{arrow}aSb|A\nA{arrow}cA｜ε")]);
    }
    all_mean(1, TWO_RULES, &["S → aSb / A\nA → cA / ε", "S->aSb/A\nA->cA/λ"]);
    check(0, &[("E->E/T\nE->T\nT->(E)\nT->a", "E: E '/' T | T; T: '(' E ')' | 'a'")]);
    assert!(matches!(syntax::read("echo > log\ncat > other\n", None), Reading::Nothing(_)));
}

#[test]
fn second_primes() {
    for [head, used] in [["''", "''"], ["\"", "\""], ["″", "''"], ["''", "\""], ["”", "”"], ["’’", "’’"]]
    {
        let texts = [
            format!("A->xA{used}|yA{used}\nA{head}->zA{used}|ε"),
            format!("A -> x A{used} | y A{used}\nA{head} -> z A{used} | ε"),
        ];
        all_mean(0, "A: 'x' A'' | 'y' A''; A'': 'z' A'' | ε", &[&texts[0], &texts[1]]);
    }
    check(
        0,
        &[
            ("E -> TE`\nE` -> +TE` | ε\nT -> x", "E: T E`; E`: '+' T E` | ε; T: 'x'"),
            ("A -> A\"x\" | \"y\"", "A: A 'x' | 'y'"),
        ],
    );
}

#[test]
fn look_alikes_of_epsilon() {
    let text = |spelling: &str| format!("List -> {spelling} | item List");
    for spelling in [
        "ƛ",
        "𝛆",
        "𝜆",
        "Ɛ",
        "#epsilon",
        "#eps",
        "%epsilon",
        "&lambda;",
        "(empty)",
        "[empty]",
        "<EMPTY>",
        "<empty string>",
    ] {
        all_mean(0, "List: ε | 'item' List", &[&text(spelling)]);
    }
    for spelling in ["^", "&", "∈", "є", "€", "empty", "EMPTY"] {
        all_mean(1, "List: ε | 'item' List", &[&text(spelling)]);
    }
    check(1, &[("relation -> ∈ | ⊂", "relation: '∈' | '⊂'"), ("state -> full | empty", "state: 'full' | 'empty'")]);
    check(0, &[("O -> + | ^", "O: '+' | '^'"), ("S -> a #epsilon is next\n | b", "S: 'a' | 'b'")]);
}

#[test]
fn weights() {
    let texts = [
        "S -> A 'b' [1]\nA -> 'a' [1]",
        "S -> A 'b' [3] # often\nA -> 'a'[12]",
        "S -> A b (1)\nA -> a (2)",
        "S -> A 'b' [1/2]\nA -> 'a' [100%]",
        "S -> [0.5] A 'b'\nA -> [1] 'a'",
        "S -> (0.5) A b\nA -> (1.0) a",
        "S -> 0.5 A b\nA -> 1.0 a",
        "1.0 S -> A b\n0.5 A -> a",
        "[0.5] S -> A b\n[0.5] A -> a",
    ];
    all_mean(0, "S: A 'b'; A: 'a'", &texts);
    for text in texts {
        assert!(transformed(text, Transformation::Cnf).unwrap_err().contains("weights"), "{text}");
    }
    check(0, &[("E -> id [ 1 ] | id", "E: 'id' '[' '1' ']' | 'id'")]);
}

#[test]
fn iso_14977() {
    let texts = [
        "word list = a word, { ',', a word } ;\na word = 'x' ;",
        "word list\n  = a  word,\n    {',', a word};\n(* so *)\na word\n  = 'x';",
        "word list = a word, (: ',', a word :) .\na word = 'x' .",
        "word list = a word, {',', a word}; a word = 'x';",
        "word list ::= a word { ',' a word }\na word ::= 'x'",
    ];
    all_mean(0, "word list: a word word_list_rep; a word: 'x'; word_list_rep: ',' a word word_list_rep | ε", &texts);
    check(
        0,
        &[
            ("s = 'a', (/ s /) / 'b' ! 'c' ;", "s: 'a' s_opt | 'b' | 'c'; s_opt: s | ε"),
            ("s = '\\' | '<' | '\\', s ;", "s: '\\' | '<' | '\\' s"),
            ("s = 'a', white space | 'b' ;", "s: 'a' white space | 'b'"),
            ("s = '%', t ;\nt = ? what's left; or | not ? ;", "s: '%' t; t: '? what's left; or | not ?'"),
            ("s = a, { a } ;\na = ?letter? ;", "s: a s_rep; a: '?letter?'; s_rep: a s_rep | ε"),
            (
                "s = 'a'? t? ;\nt = 'b'?s? ;",
                "s: s_opt s_opt2; t: t_opt t_opt2; s_opt: 'a' | ε; s_opt2: t | ε; t_opt: 'b' | ε; t_opt2: s | ε",
            ),
        ],
    );
    let file = read(texts[0]);
    let renamed = file.rename(file.grammar().nonterminal("a word").unwrap().into(), "list item").unwrap();
    assert_eq!(syntax::apply(texts[0], &renamed), texts[0].replace("a word", "list item"));
    for transformation in [Transformation::ExpandEbnf, Transformation::Cnf] {
        assert!(transformed(texts[0], transformation).is_ok());
    }
}

#[test]
fn remarks_and_quotes() {
    for remark in
        ["-- why", "--- TODO", "--why not", "-- Body isn't empty, is it?", "% ask about this", "; ask about this"]
    {
        all_mean(
            0,
            "Loop: 'do' Body; Body: 'x'",
            &[&format!("Loop ::= \"do\" Body {remark}\nBody ::= \"x\" {remark}")],
        );
    }
    check(
        0,
        &[
            ("e -> e -- | -- e | id -- semi | x -- what a number is", "e: e '--' | '--' e | 'id' '--' 'semi' | 'x'"),
            ("Box ::= ‘[‘ Box ‘]’ | ‘o‘ | ‘‘’", "Box: '[' Box ']' | 'o' | '‘'"),
            ("%start A\n%start B\nA -> 'a'\nB -> A", "B: A; A: 'a'"),
        ],
    );
}

#[test]
fn operators_without_quotes() {
    check(
        1,
        &[
            (
                "path : step ((SLASH|DOT) step)*\nstep : WORD",
                "path: step path_rep; step: 'WORD'; path_group: 'SLASH' | 'DOT'; path_rep: path_group step path_rep | ε",
            ),
            ("file : line* END\nline : WORD", "file: file_rep 'END'; line: 'WORD'; file_rep: line file_rep | ε"),
            ("stmt : IF stmt [ELSE stmt] | X1", "stmt: 'IF' stmt stmt_opt | 'X1'; stmt_opt: 'ELSE' stmt | ε"),
            ("list : item+\nitem : word", "list: item list_rep; item: 'word'; list_rep: item list_rep | ε"),
            ("re -> re* | CHAR", "re: re '*' | 'CHAR'"),
        ],
    );
}

#[test]
fn a_close_call_has_a_note_whose_first_fix_takes_the_other_reading() {
    let cases = [
        ("<m> ::= N <s>\n        S <s>\n<s> ::= A | B", "m: 'N' s | 'S' s; s: 'A' | 'B'"),
        ("m:\n  go s\n  stop\ns: a | b", "m: 'go' s | 'stop'; s: 'a' | 'b'"),
        ("L → valR\nR → ,L | ε", "L: 'val' R; R: ',' L | ε"),
        ("S → ifEthenS | a\nE → b", "S: 'if' E 'then' S | 'a'; E: 'b'"),
    ];
    for (text, other) in cases {
        let file = read(text);
        let [note] = file.problems() else { panic!("{text}: {:?}", file.problems()) };
        all_mean(0, other, &[&syntax::apply(text, &note.fixes[0].edits)]);
        let kept = read(&syntax::apply(text, &note.fixes[1].edits));
        assert!(kept.problems().is_empty() && rules(kept.grammar()) == rules(file.grammar()), "{text}");
    }
}

#[test]
fn names_left_to_a_lexer() {
    check(
        1,
        &[
            ("sheet = NAME EOF ;\nNAME = 'p' ;", "sheet: NAME 'EOF'; NAME: 'p'"),
            ("s : COLON NUM\nNUM : '0'\nDIGIT : '1'", "s: 'COLON' NUM; NUM: '0'; DIGIT: '1'"),
            ("s ::= 'let' identifier eof", "s: 'let' 'identifier' 'eof'"),
            ("Call ::= Identifier '(' StringLiteral ')'", "Call: 'Identifier' '(' 'StringLiteral' ')'"),
            ("<s> ::= <s> <NAME> | <EOF>", "s: s '<NAME>' | '<EOF>'"),
        ],
    );
    check(0, &[("# @token <word>\n<s> ::= <s> <word> | x", "s: s '<word>' | 'x'")]);
    let undefined = [
        ("s = NAME NAEM ;\nNAME = 'p' ;", "NAEM"),
        ("s -> NP VP\nNP -> 'we'", "VP"),
        ("S -> NP NUM\nNP -> 'we'", "NUM"),
        ("s ::= IDENTIFIER '=' identifier", "identifier"),
        ("<S> ::= <NAME> x", "NAME"),
    ];
    for (text, name) in undefined {
        let file = read(text);
        assert_eq!(
            file.grammar().nonterminal(name).map(|head| file.usefulness(head)),
            Some(Usefulness::Undefined),
            "{text}"
        );
    }
}

#[test]
fn a_spaced_word_is_not_cut_between_its_letters() {
    let file = read("S -> 'gate' | S 'a' | S 'b' | S '+' | S '1'");
    let length = |typed: &str| file.split_word(typed).map(|split| split.len()).map_err(|unknown| unknown.name);
    assert_eq!(length("gate ab"), Err("ab".into()));
    assert_eq!(
        [length("gate a b"), length("gate\u{A0}a+b"), length("gate 11"), length("gateab")],
        [3, 4, 3, 3].map(Ok)
    );
}

#[test]
fn nltk_gets_names_that_it_can_read_and_keeps_those_that_it_can() {
    let text = "S₀ -> NP-SBJ VP^S S0\nNP-SBJ -> _x | S/NP\nVP^S -> 'v'\nS0 -> 's'\n_x -> 'x'\nS/NP -> 'y'\n";
    let exported = transformed(text, Transformation::ToNltk).unwrap();
    assert!(exported.ends_with(&text.replace("S₀", "S0_2")), "{exported}");
}
