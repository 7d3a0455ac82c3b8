//! Each spelling that docs/formats.md promises, and what it must mean.

use sentential_engine::grammar::{Grammar, Symbol};
use sentential_engine::syntax::{self, FileKind, GrammarFile, ProblemKind, Reading, Usefulness};

#[path = "reading/typed.rs"]
mod typed;

fn read(text: &str) -> GrammarFile {
    match syntax::read(text, Some(FileKind::Grammar)) {
        Reading::Grammar(file) => *file,
        other => panic!("{:?} in\n{text}", other.problems()),
    }
}

/// Each rule as `S: 'a' S | ε`, starting with the start symbol's.
fn rules(grammar: &Grammar) -> Vec<String> {
    let symbol = |&symbol: &Symbol| {
        if symbol.terminal().is_some() { format!("'{}'", grammar.name(symbol)) } else { grammar.name(symbol).into() }
    };
    let body = |&production: &_| match grammar.body(production) {
        [] => "ε".into(),
        body => body.iter().map(symbol).collect::<Vec<_>>().join(" "),
    };
    let mut heads: Vec<_> = grammar.nonterminals().filter(|&head| !grammar.rule(head).is_empty()).collect();
    heads.sort_by_key(|&head| head != grammar.start());
    heads
        .into_iter()
        .map(|head| {
            format!("{}: {}", grammar.name(head), grammar.rule(head).iter().map(body).collect::<Vec<_>>().join(" | "))
        })
        .collect()
}

fn problems(reading: &[syntax::Problem], kind: ProblemKind) -> usize {
    reading.iter().filter(|problem| problem.kind == kind).count()
}

/// Each text has no syntax error, means the rules beside it, and gets so many `reading` notes.
#[track_caller]
fn check(notes: usize, cases: &[(&str, &str)]) {
    let mut failures = Vec::new();
    for &(text, expected) in cases {
        let file = read(text);
        let found =
            (rules(file.grammar()).join("; "), file.has_errors(), problems(file.problems(), ProblemKind::Reading));
        if found != (expected.into(), false, notes) {
            failures.push(format!("{text:?}\n  gives {found:?}\n  not   {expected:?}"));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn arrows() {
    for arrow in ["->", "→", "-->", "=>", "⇒", "::=", ":=", ":==", "=", ":", "–>", "⟶"] {
        for space in ["", " ", "\u{A0}"] {
            check(0, &[(&format!("list{space}{arrow}{space}x list | y\n"), "list: 'x' list | 'y'")]);
        }
    }
}

#[test]
fn alternatives_and_rule_endings() {
    let expected = "S: 'a' S | A; A: 'b'";
    let texts = [
        "S -> a S ∣ A\nA -> b",
        "S -> a S\nA -> b\nS -> A",
        "S -> a S\n  | A\nA -> b",
        "S -> a S |\n     A\nA -> b",
        "S -> a \\\nS | A\nA -> b",
        "S -> a\n     S | A\nA -> b",
        "S -> a S\n  -> A\nA -> b",
        "S : a S ;\n : A ;\nA : b ;",
        "S:\n  | a S\n  | A\nA:\n  | b",
        "S:\n    a S\n    A\nA:\n    b",
        "S\n  : a S\n  | A\n  ;\nA\n  : b\n  ;",
        "S = a S | A .\nA = b .",
        "S -> a S | A; A -> b;",
        "S → aS | A, A → b",
        "1. S -> a S | A\n2. A -> b",
        "S -> 'a' S | A\nA : 'b' ;",
    ];
    check(0, &texts.map(|text| (text, expected)));
    check(
        0,
        &[
            ("P -> D ; P | D\nD -> id = id\nQ -> x .", "P: D ';' P | D; D: 'id' '=' 'id'; Q: 'x' '.'"),
            (
                "list :\n | list item\nitem : ID\n | NUM\nother : item",
                "list: ε | list item; item: 'ID' | 'NUM'; other: item",
            ),
            ("E -> E || T | T\nT -> x", "E: E '||' T | T; T: 'x'"),
        ],
    );
}

#[test]
fn the_empty_word() {
    for spelling in ["", "ε", "ϵ", "ǫ", "λ", "eps", "EPSILON", "Lambda", "<epsilon>", "\\e", "''", "\"\"", "%empty"]
    {
        check(
            0,
            &[
                (&format!("S -> a S b | {spelling}"), "S: 'a' S 'b' | ε"),
                (&format!("S -> {spelling} | aSb"), "S: ε | 'a' S 'b'"),
            ],
        );
    }
    check(
        1,
        &[
            ("S -> a S | #", "S: 'a' S | ε"),
            ("S -> $ | a S", "S: ε | 'a' S"),
            ("S -> a S | $ | ε", "S: 'a' S | '$' | ε"),
        ],
    );
    check(
        0,
        &[
            ("# @epsilon none\nS -> a S | #", "S: 'a' S | '#'"),
            ("# @epsilon e\nS -> a S | e", "S: 'a' S | ε"),
            ("S -> A $\nA -> λ x A | ε", "S: A '$'; A: 'λ' 'x' A | ε"),
            ("term -> lambda | x\nlambda -> fn term", "term: lambda | 'x'; lambda: 'fn' term"),
        ],
    );
}

#[test]
fn names_and_terminals() {
    check(
        0,
        &[
            (
                "E' -> + S₁ E'\nS₁ -> noun-phrase\nnoun-phrase -> NP/VP\nNP/VP -> 7",
                "E': '+' S₁ E'; S₁: noun-phrase; noun-phrase: NP/VP; NP/VP: '7'",
            ),
            ("E -> T E’\nE′ -> x\nT -> y", "E: T E'; E': 'x'; T: 'y'"),
            ("<any text> ::= if <any text> | <é>\n<e\u{301}> ::= <= | >", "any text: 'if' any text | é; é: '<=' | '>'"),
            ("only -> \"only\" | ‘it’ “is”", "only: 'only' | 'it' 'is'"),
            ("S -> '\\' | A'.'\nA -> 'a''b'", "S: '\\' | A '.'; A: 'a' 'b'"),
            ("S -> \"\\\"\" S \"\\\\\" ;\nS -> \"n\" ;", "S: '\"' S '\\' | 'n'"),
            ("digit -> [0-9] | [^0-9a-z] | a..z", "digit: '[0-9]' | '[^0-9a-z]' | '[a-z]'"),
            ("E -> E-T | T/T\nT -> (E) | id", "E: E '-' T | T '/' T; T: '(' E ')' | 'id'"),
            ("वाक्य -> 'राम' वाक्य | '😀'", "वाक्य: 'राम' वाक्य | '😀'"),
        ],
    );
}

#[test]
fn comments_start_and_weights() {
    for comment in ["# c", "// c", "/* c\nX -> y */", "(* c *)", "; c", "-- c", "%% c", "=========="] {
        check(0, &[(&format!("{comment}\nS -> a\n{comment}\n  | b\n"), "S: 'a' | 'b'")]);
    }
    check(
        0,
        &[
            ("S -> a # why not\n | b // sure\n | c /* x */ d", "S: 'a' | 'b' | 'c' 'd'"),
            ("S → A#A\nA → 0", "S: A '#' A; A: '0'"),
            ("% start B\nA -> 'a'\nB -> A", "B: A; A: 'a'"),
            ("// @start B\nA -> a\nB -> A", "B: A; A: 'a'"),
            ("S -> A 'a' [0.8] | 'b' [.2]\nA -> 'c' [1]", "S: A 'a' | 'b'; A: 'c'"),
            ("S -> a S (0.8) # likely\nS -> b (0.2)", "S: 'a' S | 'b'"),
            ("S -> NP NP 1\nNP -> dogs 2\nNP -> 12 1", "S: NP NP; NP: 'dogs' | '12'"),
            ("S -> NP NP 1\nNP -> a 0.5\nNP -> b 0.5", "S: NP NP; NP: 'a' | 'b'"),
            ("S -> NP VP 1\nVP -> V NP 2\nVP -> VP NP 1", "S: NP VP; VP: V NP | VP NP"),
            ("<S> ::= 0 1 | 1 1 | <S> 1", "S: '0' '1' | '1' '1' | S '1'"),
            ("<S> ::= 0 1 | 0 0 | <S> 1", "S: '0' '1' | '0' '0' | S '1'"),
            ("even -> odd 1\nodd -> even 1\nodd -> x 0", "even: odd '1'; odd: even '1' | 'x' '0'"),
            ("F -> (0.5) | [1]x", "F: '(' '0.5' ')' | '[' '1' ']' 'x'"),
        ],
    );
    check(1, &[("S -> A # A | b\nA -> a", "S: A; A: 'a'"), ("T -> T -> T | int", "T: T '->' T | 'int'")]);
}

#[test]
fn compact_files() {
    check(
        0,
        &[
            ("S → aSb | ε", "S: 'a' S 'b' | ε"),
            ("1 → a2\n2 → b", "1: 'a' 2; 2: 'b'"),
            ("S → Sab | a", "S: S 'a' 'b' | 'a'"),
            ("S → S10 | 0", "S: S '1' '0' | '0'"),
            ("S → S1S10\nS1 → 0", "S: S1 S1 '0'; S1: '0'"),
            ("S → <S>S | ε", "S: '<' S '>' S | ε"),
            ("S -> iCtS | iCtSeS | a\nC -> b", "S: 'i' C 't' S | 'i' C 't' S 'e' S | 'a'; C: 'b'"),
            ("F -> (E) | id\nE -> F", "F: '(' E ')' | 'id'; E: F"),
            ("S -> NP VP\nN -> dog", "S: NP VP; N: 'dog'"),
            ("# @token id\nE -> TE' | id\nE' -> +TE' | ε\nT -> x", "E: T E' | 'id'; E': '+' T E' | ε; T: 'x'"),
            ("# @notation spaced\nS -> aSb | c", "S: 'aSb' | 'c'"),
        ],
    );
    check(
        1,
        &[
            ("S -> ab | ba", "S: 'a' 'b' | 'b' 'a'"),
            ("Start -> S\nS -> aSb | c", "Start: S; S: 'aSb' | 'c'"),
            ("E -> EE | id", "E: E E | 'i' 'd'"),
            ("S -> if x then S | do S | aSb", "S: 'if' 'x' 'then' S | 'do' S | 'aSb'"),
        ],
    );
}

#[test]
fn ebnf() {
    let list = "list: 'x' list_rep; list_rep: ',' 'x' list_rep | ε";
    check(
        0,
        &[
            ("list = \"x\" ( \",\" \"x\" )* ;", list),
            ("list = 'x', { ',', 'x' } ;", list),
            ("list ::= 'x' { ',' 'x' }", list),
            ("n -> '-'? [0-9]+", "n: n_opt '[0-9]' n_rep; n_opt: '-' | ε; n_rep: '[0-9]' n_rep | ε"),
            ("s -> ( 'a' | 'b' ) [ s ]", "s: s_group s_opt; s_group: 'a' | 'b'; s_opt: s | ε"),
            ("E -> E * E | ( E ) | a", "E: E '*' E | '(' E ')' | 'a'"),
            ("<e> ::= <e>+<e> | ( <e> ) | a", "e: e '+' e | '(' e ')' | 'a'"),
            ("# @notation ebnf\nlist -> x (, x)*", list),
        ],
    );
    check(
        1,
        &[
            ("<list> ::= x { , x }", list),
            ("<e> ::= <d>+ | ( <e> * <e> )\n<d> ::= 0", "e: d e_rep | '(' e '*' e ')'; d: '0'; e_rep: d e_rep | ε"),
            ("list -> x (, x)*", list),
            ("re -> ( re )* | re re | x", "re: '(' re ')' '*' | re re | 'x'"),
        ],
    );
}

#[test]
fn yacc() {
    let text = "%{\nint f(void) { return p->x ? 1 : 2; }\n%}\n%union { int n; }\n%token <n> NUM 258 \"number\" X\n%start list\n%%\n\
                item: \"number\" { $$ = '}'; /* } */ } 'X' X | error ;\nlist[all]\n : %empty\n | list item[one] %prec X\n%%\nint main() {\n";
    check(
        0,
        &[(text, "list: ε | list item; item: 'NUM' ''X'' 'X' | 'error'"), ("%%\na :\n | a 'x' ;", "a: ε | a 'x'")],
    );
}

#[test]
fn what_is_a_nonterminal() {
    let cases: &[(&str, &[&str])] = &[
        ("S -> aA | B\nA -> a", &["B"]),
        ("S -> NP VP\nVP -> 'runs'", &["NP"]),
        ("expression -> expresion '+' ID | 'x'", &["expresion"]),
        ("<a> ::= <b> c", &["b"]),
        ("expr -> expr + term | num\nterm -> name", &[]),
        ("Stmt -> IF Expr THEN Stmt | ID", &["Expr"]),
        ("E -> E PLUS T | T\nT -> ID", &[]),
        ("Hex -> A | B | C | 0\nNumber -> Hex", &[]),
        ("# @token B\nS -> aS | B", &[]),
        ("# @nonterminal b\nS -> a S | b", &["b"]),
        ("%token A\n%%\ns : A B ;", &["B"]),
    ];
    for (text, expected) in cases {
        let file = read(text);
        let undefined = file.grammar().nonterminals().filter(|&head| file.usefulness(head) == Usefulness::Undefined);
        assert_eq!(&undefined.map(|head| file.grammar().name(head)).collect::<Vec<_>>(), expected, "{text}");
    }
}

#[test]
fn each_fix_of_a_reading_note_settles_it() {
    for text in ["S -> a S | #", "S -> ab | ba", "list -> x (, x)*", "T -> T -> T | int", "S -> id = E ;\nE -> id"] {
        let file = read(text);
        let [note] = file.problems() else { panic!("{text}: {:?}", file.problems()) };
        let fixed: Vec<GrammarFile> = note.fixes.iter().map(|fix| read(&syntax::apply(text, &fix.edits))).collect();
        assert!(fixed.iter().all(|file| file.problems().is_empty()), "{text}");
        assert_eq!(fixed.iter().filter(|pinned| rules(pinned.grammar()) == rules(file.grammar())).count(), 1, "{text}");
    }
}

#[test]
fn a_bad_line_costs_only_itself() {
    for line in [
        "B",
        "B -",
        "B -> 'b",
        "-> ->",
        "this is my grammar",
        "Terminals: a, b",
        "Rule for A -> 'c'",
        "B -> ( 'b' | 'c'* ",
        "/* open",
    ] {
        let text = format!("S -> 'a' A | B\n{line}\nA -> 'a'\n");
        let file = read(&text);
        let errors: Vec<_> = file.problems().iter().filter(|problem| problem.is_error()).collect();
        let own_line = text.find(&format!("\n{line}")).unwrap() + 1..=text.rfind("\nA").unwrap();
        assert!(
            errors.len() == 1 && own_line.contains(&errors[0].span.start) && own_line.contains(&errors[0].span.end),
            "{line}: {errors:?}"
        );
        assert_eq!(rules(file.grammar()), ["S: 'a' A | B", "A: 'a'"], "{line}");
        if line.starts_with('B') {
            assert!(file.grammar().nonterminals().all(|head| file.usefulness(head) == Usefulness::Useful), "{line}");
        }
    }
}

#[test]
fn prose_in_a_compact_file_is_reported_in_its_own_words() {
    let file = read("Remark: S, A\nS -> aA\nA -> b");
    assert!(matches!(file.problems(), [only] if only.message.contains("after `Remark`")), "{:?}", file.problems());
}

#[test]
fn typing_a_line_does_not_change_how_the_others_are_read() {
    let cases = [
        ("S → aSb | AB\nA → aA | ε\n", "B → bB | (B)"),
        ("E -> E + T | T\nT -> id | ( F )\n", "F -> if E then T | E'"),
        ("S -> NP VP\nNP -> 'the' N\nN -> 'dog'\n", "VP -> 'sees' NP | \"isn't\""),
        ("<e> ::= <e> + <t> | <t>\n", "<t> ::= ( <e> ) | x"),
        ("expr = term { \"+\" term } ;\nterm = ID | group ;\n", "group = \"(\" [ expr ] \")\" ;"),
        ("list : list ',' item | item ;\n", "item : ID | '(' list ')' ;"),
        ("%token ID\n%%\nlist : list item | item ;\n", "item : ID { use($1); } ;"),
    ];
    for (finished, line) in cases {
        let expected = rules(read(finished).grammar());
        for (end, _) in line.char_indices().chain([(line.len(), ' ')]) {
            let text = format!("{finished}{}", &line[..end]);
            let found = rules(read(&text).grammar());
            assert!(expected.iter().all(|rule| found.contains(rule)), "{text}\n{found:?}");
        }
    }
}

#[test]
fn other_files_get_one_problem_that_names_the_cause() {
    let cases = [
        ("[metadata]\nname = demo\nclassifiers =\n    Topic :: Text\n\n[options]\npackages = find:\n", "INI"),
        ("set default=0\nset timeout=5\nmenuentry 'Linux' {\n  linux /vmlinuz root=/dev/sda1\n}\n", "arrow"),
        ("host = localhost\nport = 8080\nurl = http://$host/\n", "key = value"),
        ("name: demo\nsize: 3\n", "key = value"),
        ("X = 10\nY = 20\n", "key = value"),
        ("CC := gcc\nFLAGS := -O2 $(CC)\n", "key = value"),
        ("\u{7F}ELF\u{2}\u{1}\0\0", "binary"),
        ("{\"S\": [\"a\"]}", "JSON"),
        ("<config>\n  <a>1</a>\n</config>\n", "XML"),
        ("S -> NP[num=?n] VP[num=?n]\nNP[num=sg] -> 'it'\n", "feature grammar"),
        ("S a S b\nS c\n", "arrow"),
        ("s --> np, vp.\nnp --> [it].\n", "Prolog"),
        ("des (0 1/2 1, 1, 2)\n(0, a, 1)\n", "probabilistic"),
    ];
    for (text, cause) in cases {
        let Reading::Nothing(found) = syntax::read(text, None) else { panic!("{text} was read") };
        assert!(
            matches!(&found[..], [only] if only.kind == ProblemKind::Unsupported && only.message.contains(cause)),
            "{text}: {found:?}"
        );
    }
}

#[test]
fn automata() {
    let cases = [
        ("1 -| (FINAL)\n0 a 1 # remark\n(START) |- 0\n1 eps 0\n0 # 0\n", "1 ε 0; 0 a 1; 0 # 0", 0),
        ("(START)|-\"a b\"\n\"a b\" \"c d\" e\ne-|(FINAL)\n", "a b c d e", 0),
        ("(START) |- 0\n0 $ 1\n", "0 ε 1", 1),
        ("# @epsilon none\n(START) |- 0\n0 $ 1\n", "0 $ 1", 0),
        ("des (0, 3, 3)\n(0, \"send(1, 2)\", 1)\n(1, tau, 2)\n( 02 ,\"i\", 0 )\n", "0 send(1, 2) 1; 1 ε 2; 2 ε 0", 0),
    ];
    for (text, expected, notes) in cases {
        let Reading::Automaton(file) = syntax::read(text, None) else { panic!("{text}") };
        let automaton = file.automaton();
        let line = |step: &sentential_engine::automaton::Move| {
            let label = step.label.map_or("ε", |letter| automaton.letter_name(letter));
            format!("{} {label} {}", automaton.state_name(step.from), automaton.state_name(step.to))
        };
        assert_eq!(
            (&*automaton.moves().iter().map(line).collect::<Vec<_>>().join("; "), file.problems().len()),
            (expected, notes)
        );
    }
}

#[test]
fn a_wrong_aldebaran_header_allocates_nothing_and_is_corrected() {
    let text = "des (0, 7, 4000000000)\n(0, a, 1)\n";
    let reading = syntax::read(text, None);
    let [mismatch] = reading.problems() else { panic!("{:?}", reading.problems()) };
    assert_eq!(mismatch.kind, ProblemKind::HeaderMismatch);
    assert_eq!(syntax::apply(text, &mismatch.fixes[0].edits), "des (0, 1, 2)\n(0, a, 1)\n");
}
