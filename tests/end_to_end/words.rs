//! `parse`, `words`, `fmt`, and the transformations that only the command line has.

use std::fs;

use expect_test::expect;
use serde_json::json;

use crate::program::{analyze_text, run, run_with};

const EXPRESSIONS: &str = "tests/textbook/expr.cfg";

fn shown(text: &str, word: &str, view: &str) -> String {
    run_with(&["parse", "-", word, "--show", view], text).stdout
}

#[test]
fn each_view_of_a_word() {
    expect![[r#"
        Accepted.

        E
        ├─ E ─ T ─ F ─ a
        ├─ +
        └─ T
           ├─ T ─ F ─ a
           ├─ ×
           └─ F ─ a
    "#]]
    .assert_eq(&run(&["parse", EXPRESSIONS, "a+a×a"]).stdout);
    expect![[r#"
        Accepted.

          S
        ⇒ AB
        ⇒ aB
        ⇒ ab
    "#]]
    .assert_eq(&shown("S → AB\nA → a\nB → b", "ab", "leftmost"));
    expect![[r#"
        Accepted.

          S
        ⇒ AB
        ⇒ Ab
        ⇒ ab
    "#]]
    .assert_eq(&shown("S → AB\nA → a\nB → b", "ab", "rightmost"));
    expect![[r#"
        Accepted.

        In Chomsky normal form:
          S → AX | AB
          X → SB
          A → a
          B → b

        length │ a │ a │ b │ b
        ───────┼───┼───┼───┼──
        1      │ A │ A │ B │ B
        2      │ · │ S │ · │
        3      │ · │ X │   │
        4      │ S │   │   │
    "#]]
    .assert_eq(&shown("S → aSb | ab", "aabb", "cyk"));
    expect![[r#"
        Accepted.

        stack │ input │ action
        ──────┼───────┼────────
        S     │ ab    │ S → aSb
        aSb   │ ab    │ match a
        Sb    │ b     │ S → ε
        b     │ b     │ match b
        ε     │ ε     │ accept
    "#]]
    .assert_eq(&shown("S → aSb | ε", "ab", "run"));
    expect![[r#"
        Accepted.

        u = a
        v = a
        w = c
        x = b
        y = b

        S ⇒+ v S x and S ⇒* w, so u vⁿ w xⁿ y is a word for every n ≥ 0.
    "#]]
    .assert_eq(&shown("S → aSb | c", "aacbb", "pump"));
    expect![[r#"
        Accepted.

          {wait}
        ⇒ {wait, saw-a}
        ⇒ {wait, done}
    "#]]
    .assert_eq(&run(&["parse", "examples/ends-in-ab.aut", "ab"]).stdout);
    assert_eq!(run(&["parse", EXPRESSIONS, "a", "--show", "run"]).status, 2);
}

#[test]
fn parse_in_json() {
    let parse = |text, word| run_with(&["parse", "-", word, "--format", "json"], text);
    let empty = json!({"nonterminal": "S", "children": []});
    assert_eq!(
        parse("S → aS | ε", "a").json(),
        json!({"accepted": true, "trees": [{"nonterminal": "S", "children": [{"terminal": "a"}, empty]}], "reason": null, "assumptions": []})
    );
    assert_eq!(parse("S → aS | ε", "").json()["trees"], json!([empty]));
    assert_eq!(parse("E -> E - E | a", "a-a-a").json()["trees"].as_array().unwrap().len(), 2);
    let rejected = parse("E -> E - E | a", "-a");
    assert_eq!(
        (rejected.status, &rejected.json()["accepted"], &rejected.json()["trees"]),
        (1, &json!(false), &json!([]))
    );
}

#[test]
fn words_are_split_into_the_files_terminals() {
    let text = "S -> 'ab' 'c' | 'a' 'bd' | 'if' 'iffy' | 'two words'";
    for word in ["abc", "abd", "a bd", "ififfy", "\"two words\""] {
        assert_eq!(run_with(&["parse", "-", word], text).status, 0, "{word}");
    }
    for (file, word, named) in
        [(EXPRESSIONS, "a+b", "`b`"), ("examples/english.cfg", "the astronomers saw", "`astronomers`")]
    {
        let output = run(&["parse", file, word]);
        assert!(output.status == 1 && output.stdout.contains(named), "{output:?}");
    }
}

#[test]
fn ten_thousand_terminals_overflow_no_stack() {
    let (flat, nested) = (format!("a{}", "+a".repeat(5000)), format!("{}a{}", "(".repeat(5000), ")".repeat(5000)));
    for word in [flat, nested] {
        for extra in [["--format", "json"], ["--show", "tree"], ["--show", "rightmost"], ["--show", "pump"]] {
            assert_eq!(run(&["parse", EXPRESSIONS, &word, extra[0], extra[1]]).status, 0, "{extra:?}");
        }
    }
}

#[test]
fn a_context_sensitive_grammar() {
    let file = "tests/textbook/context-sensitive.cfg";
    assert_eq!(["aabbcc", "aabbc"].map(|word| run(&["parse", file, word]).status), [0, 1]);
    assert_eq!(run(&["words", file, "--max-length", "7"]).stdout, "abc\naabbcc\n");
    assert_eq!(crate::program::codes(&run(&["check", file, "--format", "json"]).json()), ["not-context-free"]);
    assert_eq!(run(&["transform", "cnf", file]).status, 2);
}

#[test]
fn words_come_shortest_first() {
    assert_eq!(run_with(&["words", "-", "--max-length", "4"], "S → aSb | ε").stdout, "ε\nab\naabb\n");
    assert_eq!(
        run_with(&["words", "-", "--max-length", "2", "--format", "json"], "S → aSb | ε").json(),
        json!({"words": [[], ["a", "b"]]})
    );
    assert_eq!(run_with(&["words", "-", "--max-length", "80", "--timeout", "0.05"], "S → aS | bS | ε").status, 3);
}

#[test]
fn two_steps_make_the_expression_grammar_ll1() {
    let first = run(&["transform", "remove-left-recursion", EXPRESSIONS]).stdout;
    let second = run_with(&["transform", "left-factor", "-"], &first).stdout;
    expect![[r#"
        E → T E'
        E' → + T E' | ε
        T → F T'
        T' → × F T' | ε
        F → ( E ) | a
    "#]]
    .assert_eq(&second);
    assert_eq!(analyze_text(&second)["classes"]["ll1"], true);
}

#[test]
fn homomorphisms() {
    let map = |arguments: &[&str]| run_with(&[&["transform", "map", "-"], arguments].concat(), "S → aSb | ε\n");
    assert_eq!(map(&["--map", "a=01", "--map", "b=ε"]).stdout, "S → 01S | ε\n");
    let inverse = map(&["--map", "x=aa", "--map", "y=b", "--inverse"]).stdout;
    assert_eq!(
        run_with(&["words", "-", "--max-length", "6", "--format", "json"], &inverse).json()["words"],
        json!([[], ["x", "y", "y"], ["x", "x", "y", "y", "y", "y"]])
    );
    for (arguments, reason) in
        [(&[][..], "no homomorphism"), (&["--map", "c=0"], "`c` is no terminal"), (&["--map", "a"], "letter=image")]
    {
        assert!(map(arguments).stderr.contains(reason), "{arguments:?}");
    }
}

#[test]
fn exports() {
    let text = "E' -> E' '+' <a name> | \"it's\" | ID |\n<a name> -> '\\' | class\nclass -> 'é'\n";
    expect![[r##"
        # Exported by Sentential.
        %start E_prime
        E_prime -> E_prime '+' a_name | "it's" | 'ID' |
        a_name -> '\' | class
        class -> 'é'
    "##]]
    .assert_eq(&run_with(&["transform", "to-nltk", "-"], text).stdout);
    expect![[r#"
        /* Exported by Sentential. */
        %token ID
        %start E_prime
        %%

        E_prime
            : E_prime '+' a_name
            | "it's"
            | ID
            | %empty
            ;

        a_name
            : '\\'
            | class
            ;

        class
            : "é"
            ;
    "#]]
    .assert_eq(&run_with(&["transform", "to-yacc", "-"], text).stdout);
    expect![[r#"
        // Exported by Sentential. ANTLR wants it saved as Exported.g4.
        grammar Exported;

        whole_input
            : e_prime EOF
            ;

        e_prime
            : 'it\'s' e_prime_2
            | 'ID' e_prime_2
            | e_prime_2
            ;

        a_name
            : '\\'
            | class_2
            ;

        class_2
            : '\u{E9}'
            ;

        e_prime_2
            : '+' a_name e_prime_2
            | /* empty */
            ;

        WHITESPACE : [ \t\r\n]+ -> skip ;
    "#]]
    .assert_eq(&run_with(&["transform", "to-antlr", "-"], text).stdout);
    assert_eq!(run(&["transform", "to-yacc", EXPRESSIONS, "--write"]).status, 2);
    let exported = run(&["transform", "to-yacc", "examples/calculator.y"]).stdout;
    assert_eq!(analyze_text(&exported)["lalr1_conflicts"], json!([0, 0]));
}

#[test]
fn fmt_checks_and_writes() {
    let folder = tempfile::tempdir().unwrap();
    let files = [("untidy.cfg", "S->a|b\r\n"), ("setup.cfg", "[a]\nb=c\n"), ("broken.cfg", "S->a\nS->'b\n")];
    files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    let (all, untidy) = (folder.path().to_str().unwrap(), folder.path().join("untidy.cfg"));
    assert_eq!(run(&["fmt", untidy.to_str().unwrap(), "--check"]).status, 1);
    assert_eq!(run(&["fmt", all]).status, 2);
    assert_eq!(
        files.map(|(name, _)| fs::read_to_string(folder.path().join(name)).unwrap()),
        ["S -> a | b\r\n", files[1].1, files[2].1]
    );
    assert_eq!(run(&["fmt", untidy.to_str().unwrap(), "--check"]).status, 0);
    assert_eq!(run_with(&["fmt", "-"], "S->a").stdout, "S -> a\n");
}

#[test]
fn check_fails_on_a_failed_assertion() {
    assert_eq!(
        ["# @accept ab", "# @accept ba"].map(|test| run_with(&["check", "-"], &format!("{test}\nS → aSb | ε")).status),
        [0, 1]
    );
}
