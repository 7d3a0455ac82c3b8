//! Commands, formats and exit statuses.

use std::fs;

use expect_test::expect;
use serde_json::json;

use crate::program::{analyze_text, codes, list, run, run_with};

#[test]
fn check_shows_excerpts_and_fails_only_on_errors() {
    let output = run_with(&["check", "-"], "S -> a S | b\nB -> b\n");
    expect![[r#"
        info[regular]: The language is regular: the grammar is right-linear (a nonterminal stands only at the right end of a production). It is `a*b`.
         --> -:1:1
          |
        1 | S -> a S | b
          | ^

        warning[unreachable]: `B` takes part in no derivation of a word from `S`: no other rule uses it.
         --> -:2:1
          |
        2 | B -> b
          | ^

        Checked 1 file: 0 errors, 1 warning, 1 note.
    "#]].assert_eq(&output.stdout);
    assert_eq!(output.status, 0);
    assert_eq!(run_with(&["check", "-", "--deny", "warnings"], "S -> a\nB -> b\n").status, 1);
    assert_eq!(run_with(&["check", "-", "--deny", "warnings"], "S -> a | ε\n").status, 0);
    assert_eq!(run(&["check", "examples"]).status, 0);
}

#[test]
fn check_in_json_and_for_github() {
    let text = "S → '😀%' B\n";
    let found = run_with(&["check", "-", "--format", "json"], text).json();
    let undefined = list(&found).iter().find(|diagnostic| diagnostic["code"] == "undefined-symbol").unwrap();
    let fields = ["file", "severity", "line", "column", "end_line", "end_column"].map(|field| undefined[field].clone());
    assert_eq!(json!(fields), json!(["-", "warning", 1, 10, 1, 11]));
    expect![[r#"
        ::notice file=-,line=1,col=1,endLine=1,endColumn=2,title=regular::The language is regular: the grammar is right-linear (a nonterminal stands only at the right end of a production). It is `%25`.
        ::warning file=-,line=1,col=12,endLine=1,endColumn=15,title=duplicate::`S` already has the alternative `'%25'`. It counts once.
    "#]].assert_eq(&run_with(&["check", "-", "--format", "github"], "S -> '%' | '%'\n").stdout);
}

#[test]
fn bad_input_gets_a_message_and_its_status() {
    for text in ["", "S", "S -", "S -> 'a", "# nothing\n", "S -> a\n| 'b\n"] {
        let checked = run_with(&["check", "-", "--format", "json"], text);
        assert!(checked.status == 1 && codes(&checked.json()).contains(&"syntax"), "{text}: {checked:?}");
        for command in [&["transform", "cnf", "-"][..], &["ambiguity", "-"]] {
            let output = run_with(command, text);
            assert!(
                output.status == 2 && output.stdout.is_empty() && output.stderr.contains("Expected"),
                "{text}: {output:?}"
            );
        }
    }
    for command in [&["check"][..], &["analyze"], &["ambiguity"], &["transform", "cnf"]] {
        let output = run(&[command, &["missing.cfg"]].concat());
        assert!(output.status == 2 && output.stderr.contains("cannot read missing.cfg"), "{output:?}");
    }
    assert_eq!(run(&["transform", "no-such-name", "-"]).status, 2);
    assert_eq!(run(&["ambiguity", "-", "--timeout", "0"]).status, 2);
    assert!(run(&["transform", "cnf", "examples/ends-in-ab.aut"]).stderr.contains("it is for grammars"));
}

#[test]
fn other_files_are_named_when_asked_for_and_skipped_in_a_folder() {
    let folder = tempfile::tempdir().unwrap();
    let files: [(&str, &[u8]); 4] = [
        ("setup.cfg", b"[metadata]\nname = demo\n\n[flake8]\nignore = E1, E2\n"),
        ("grub.cfg", b"set default=0\nmenuentry 'Linux' {\n  linux /vmlinuz root=/dev/sda1\n}\n"),
        ("list.cfg", b"host = localhost\nport = 80\n"),
        ("blob.cfg", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\xff\xfe"),
    ];
    for (name, content) in files {
        let path = folder.path().join(name);
        fs::write(&path, content).unwrap();
        let output = run(&["check", path.to_str().unwrap(), "--format", "json"]);
        assert_eq!((output.status, codes(&output.json())), (1, vec!["unsupported-format"]), "{name}");
        assert!(run(&["check", path.to_str().unwrap()]).stdout.contains(name));
    }
    fs::write(folder.path().join("grammar.cfg"), "S -> a").unwrap();
    let output = run(&["check", folder.path().to_str().unwrap(), "--format", "json"]);
    assert_eq!((output.status, codes(&output.json())), (0, vec!["regular"]));
}

#[test]
fn detect_tells_editors_which_files_to_claim() {
    let cases = [
        ("S -> a", "grammar\n", 0),
        ("(START) |- 0", "automaton\n", 0),
        ("\n", "undecided\n", 0),
        ("[a]\nb = c", "other\n", 1),
    ];
    for (text, answer, status) in cases {
        let output = run_with(&["detect", "-"], text);
        assert_eq!((&*output.stdout, output.status), (answer, status));
    }
}

#[test]
fn analyze_in_json() {
    expect![[r#"
        {"kind":"grammar","dialect":"freeform","notation":"compact (each character is a symbol), with the arrow `→`","start":"S","starts":["S"],"nonterminals":["S"],"terminals":["a","b"],"productions":[{"head":"S","body":[{"terminal":"a"},{"nonterminal":"S"},{"terminal":"b"}]},{"head":"S","body":[]}],"helpers":[],"nullable":["S"],"unproductive":[],"useless":[],"first":{"S":["a"]},"follow":{"S":[null,"b"]},"ll1_conflicts":[],"lalr1_conflicts":[0,0],"lr_type":"lalr","lr_conflicts":[0,0],"classes":{"ll1":true,"lr0":false,"slr1":true,"lalr1":true,"lr1":true,"cnf":false,"gnf":false,"strongly-right-linear":false,"right-linear":false,"left-linear":false,"finite":false,"regular":false},"syntax_errors":0}
    "#]].assert_eq(&run_with(&["analyze", "-", "--format", "json"], "S → aSb | ε").stdout);
    expect![[r#"
        {"kind":"automaton","dialect":"grail","notation":"Grail","states":["0","1"],"start":["0"],"final":["1"],"alphabet":["a"],"transitions":[["0","a","1"],["1",null,"0"]],"deterministic":false,"unproductive":[],"useless":[],"syntax_errors":0}
    "#]]
        .assert_eq(&run_with(&["analyze", "-", "--format", "json"], "(START) |- 0\n0 a 1\n1 ε 0\n1 -| (FINAL)").stdout);
    let partial = run_with(&["analyze", "-", "--format", "json"], "S -> a\nthis is no rule\n");
    assert!(partial.json()["syntax_errors"] == 1 && partial.stderr.contains("error[syntax]"));
}

#[test]
fn analyze_for_people() {
    expect![[r#"
        Read as            compact (each character is a symbol), with the arrow `→`
        Size               1 nonterminal, 2 terminals, 2 productions
        Start              S
        Nullable           S
        Unproductive       none
        Useless            none
        Is                 ll1, slr1, lalr1, lr1
        Is not             lr0, cnf, gnf, strongly-right-linear, right-linear, left-linear, finite, regular
        Regular            no: the language has `a`ⁱ `b`ʲ whenever i = j, and never when i > j. So for all m < n the suffix `b`ᵐ tells `a`ᵐ from `a`ⁿ, and an automaton would need a state for each of these prefixes (Myhill–Nerode)
        LL(1) conflicts    none
        LALR(1) conflicts  0 shift/reduce, 0 reduce/reduce

          │ FIRST │ FOLLOW ($ is the end of input)
        ──┼───────┼───────────────────────────────
        S │ a     │ $ b
    "#]]
    .assert_eq(&run_with(&["analyze", "-"], "S → aSb | ε").stdout);
    expect![[r#"
        Read as        Grail
        Size           3 states, 4 transitions
        Alphabet       a, b
        Start          wait
        Final          done
        Dead           none
        Unreachable    none
        Deterministic  no
        Shortest word  ab
        Language       (a|b)*ab
    "#]]
    .assert_eq(&run(&["analyze", "examples/ends-in-ab.aut"]).stdout);
    expect![[r#"
          │ a        │ $
        ──┼──────────┼──
        S │ ! aS / a │ ε

        $ is the end of input, and ! marks a conflict.
    "#]]
    .assert_eq(&run_with(&["analyze", "-", "--show", "ll1"], "S → aS | a | ε").stdout);
    expect![[r#"
          1  E → E + E
          2  E → a

        state │ +         │ a  │ $      │ E │ items
        ──────┼───────────┼────┼────────┼───┼─────────────────────────
        0     │           │ s1 │        │ 2 │
        1     │ r2        │    │ r2     │   │ E → a •
        2     │ s4        │    │ accept │   │ E → E • + E
        4     │           │ s1 │        │ 5 │ E → E + • E
        5     │ ! s4 / r1 │    │ r1     │   │ E → E • + E; E → E + E •

        sN shifts to state N, rN reduces production N, and $ is the end of input.
        ! marks a conflict: 1 shift/reduce, 0 reduce/reduce.
    "#]]
    .assert_eq(&run_with(&["analyze", "-", "--show", "lalr1"], "E -> E + E | a").stdout);
}

#[test]
fn tables_in_json() {
    let show = |table| run_with(&["analyze", "-", "--show", table, "--format", "json"], "S → aS | a").json();
    assert_eq!(show("ll1")["cells"], json!([{"nonterminal": "S", "lookahead": "a", "productions": [0, 1]}]));
    let after_a = &show("lalr1")["states"][1]["actions"];
    assert_eq!(after_a, &json!([{"lookahead": null, "reduce": 1, "dot": 1}, {"lookahead": "a", "shift": 1}]));
}

#[test]
fn ambiguity_verdicts_and_statuses() {
    let pcp = "S → A | B\nA → 1Ad | 1Ac | 00Ab | 100Aa | 1d | 1c | 00b | 100a\nB → 011Bd | 00Bc | 110Bb | 1Ba | 011d | 00c | 110b | 1a\n";
    let cases = [
        ("E -> E + E | E * E | a", 1, "ambiguous", ""),
        ("S → aSb | ε", 0, "unambiguous", "LL(1)"),
        ("S → aSb | aSc | d", 0, "unambiguous", "LR(0)"),
        ("S → Sa | a", 0, "unambiguous", "SLR(1)"),
        ("S → aAa | aBb | bAb | bBa\nA → c\nB → c", 0, "unambiguous", "is LR(1)"),
        ("S → Aab | Bac\nA → x\nB → x", 0, "unambiguous", "linear"),
        ("P → ε | 0 | 1 | 0P0 | 1P1", 0, "unambiguous", "overlap"),
        ("%left '+'\n%%\ne : e '+' e | 'a' ;", 0, "settled", "precedence"),
    ];
    for (text, status, verdict, proof) in cases {
        let output = run_with(&["ambiguity", "-", "--format", "json"], text);
        assert_eq!((output.status, &output.json()["verdict"]), (status, &json!(verdict)), "{text}");
        assert!(output.json()["proof"].as_str().unwrap_or("").contains(proof), "{output:?}");
    }
    assert_eq!(run_with(&["ambiguity", "-", "--timeout", "0.01"], pcp).status, 3);
    expect![[r#"
        Ambiguous, with 1 cause found.

        -:1: `E + E + E` can be read as `(E + E) + E` or as `E + (E + E)`, so the word `a + a + a` has two parse trees. No shorter word has.

            E                E
            ├─ E             ├─ E ─ a
            │  ├─ E ─ a      ├─ +
            │  ├─ +          └─ E
            │  └─ E ─ a         ├─ E ─ a
            ├─ +                ├─ +
            └─ E ─ a            └─ E ─ a
    "#]].assert_eq(&run_with(&["ambiguity", "-", "--first"], cases[0].0).stdout);
}

#[test]
fn precedence_changes_the_conflict_counts_as_in_bison() {
    let rules = "%%\ne : e '+' e | e '*' e | '-' e %prec NEG | 'a' ;";
    let cases = [
        ("", 6),
        ("%left '+'\n", 5),
        ("%left '+'\n%precedence '*'\n", 3),
        ("%nonassoc '+'\n%right '*'\n%left NEG\n", 0),
    ];
    for (declarations, shift_reduce) in cases {
        assert_eq!(
            analyze_text(&format!("{declarations}{rules}"))["lalr1_conflicts"],
            json!([shift_reduce, 0]),
            "{declarations}"
        );
    }
}

#[test]
fn deep_and_huge_inputs_end_with_a_result_or_a_refusal() {
    let chain: String =
        (0..20_000).map(|n| format!("n{n} -> n{} | 'a' 'b'\n", n + 1)).chain(["n20000 -> 'c' |\n".into()]).collect();
    assert_eq!(run_with(&["check", "-", "--format", "json", "--timeout", "0.2"], &chain).status, 0);
    assert_eq!(run_with(&["transform", "cnf", "-"], &chain).status, 0);
    let nested = format!("s ::= {}'a'{}", "[ ".repeat(100_000), " ]".repeat(100_000));
    assert_eq!(codes(&run_with(&["check", "-", "--format", "json"], &nested).json()), ["too-large"]);
    assert_eq!(run_with(&["analyze", "-"], &" ".repeat((64 << 20) + 1)).status, 3);
}
