//! Each transformation and refactoring, before and after.

use expect_test::expect;

use crate::fixture::{apply, offered};

#[test]
fn epsilon_removal() {
    apply(
        "Remove ε",
        "S → aSb | ε\n",
        expect![[r#"
        S₀ → S | ε
        S → aSb | ab
    "#]],
    );
    apply(
        "Remove ε",
        "S → ABC # all\nA → aA | ε\nB → bB | ε\nC → ε # none\n",
        expect![[r#"
        S → AB | A | B | ε # all
        A → aA | a
        B → bB | b
        # none
    "#]],
    );
    apply(
        "Remove ε",
        "%start L\nI -> 'x'\nL -> L I\nL ->\n",
        expect![[r#"
        %start L0
        L0 -> L
        L0 ->
        I -> 'x'
        L -> L I
        L -> I
    "#]],
    );
}

#[test]
fn rules_that_wait_for_an_undefined_symbol_are_kept() {
    apply(
        "Remove ε",
        "S -> a A\nA -> B b | ε\n",
        expect![[r#"
        S -> a A | a
        A -> B b
    "#]],
    );
}

#[test]
fn chomsky_normal_form() {
    apply(
        "Convert to Chomsky",
        "<list> ::= <item> , <list>\n         | <item>\n<item> ::= x | <item>\n",
        expect![[r#"
            <list> ::= <item> <list_1>
                     | x
            <list_1> ::= <t_comma> <list>
            <item> ::= x
            <t_comma> ::= ,
        "#]],
    );
    apply(
        "Convert to Chomsky",
        "S -> 0S1 | X\r\nX -> S | 2\r\n",
        expect![[r#"
        S -> YU | 2␍
        U -> SZ␍
        Y -> 0␍
        Z -> 1␍
    "#]],
    );
}

#[test]
fn a_directive_keeps_the_reading_where_the_result_would_change_it() {
    apply(
        "Convert to Chomsky",
        "S -> A $\nA -> a\n",
        expect![[r#"
        # @epsilon none
        S -> A T_dollar
        A -> a
        T_dollar -> $
    "#]],
    );
}

#[test]
fn unit_removal() {
    apply(
        "Remove unit",
        "S -> A | a # top\nA -> B | b\nB -> S | c A\n",
        expect![[r#"
        S -> c A | b | a # top
        A -> a | c A | b
    "#]],
    );
}

#[test]
fn greibach_normal_form() {
    apply(
        "Convert to Greibach",
        "E → E+T | T\nT → (E) | a\n",
        expect![[r#"
        E → (EX | (EXY | a | aY
        Y → +T | +TY
        T → (EX | a
        X → )
    "#]],
    );
    apply(
        "Convert to Greibach",
        "S → aSb | ε\n",
        expect![[r#"
        S₀ → aSB | aB | ε
        S → aSB | aB
        B → b
    "#]],
    );
}

#[test]
fn left_recursion_direct_indirect_and_hidden() {
    apply(
        "Remove left",
        "list -> list ',' ID | ID # items\n",
        expect![[r#"
            list -> ID list_tail # items
            list_tail -> ',' ID list_tail |
        "#]],
    );
    apply(
        "Remove left",
        "S → Aa | b\nA → Ac | Sd | ε\n",
        expect![[r#"
        S → Aa | b
        A → bdA' | A'
        A' → cA' | adA' | ε
    "#]],
    );
    apply(
        "Remove left",
        "S → BSa | b\nB → c | ε\n",
        expect![[r#"
        S → BSaS' | bS'
        S' → aS' | ε
        B → c
    "#]],
    );
}

#[test]
fn left_factoring() {
    apply(
        "Left-factor",
        "S -> if c S | if c S else S | if d | x\n",
        expect![[r#"
        S -> if S' | x
        S' -> c S S'' | d
        S'' -> else S | epsilon
    "#]],
    );
}

#[test]
fn expanding_ebnf() {
    apply(
        "Expand EBNF",
        "list = item { \",\" item } [ \",\" ] ; (* all *)\nitem = \"x\" ;\n",
        expect![[r#"
        list = item list_rep list_opt ; (* all *)
        list_rep = "," item list_rep | "" ;
        list_opt = "," | "" ;
        item = "x" ;
    "#]],
    );
}

#[test]
fn changing_the_language() {
    apply(
        "Reverse",
        "S → aSbc | d\n",
        expect![[r#"
        S → cbSa | d
    "#]],
    );
    apply(
        "Take the Kleene",
        "S → aSb | c\n",
        expect![[r#"
        S₀ → SS₀ | ε
        S → aSb | c
    "#]],
    );
    apply(
        "Apply the homo",
        "# @map x=y z\nS -> 'x' S | 'w'\n",
        expect![[r#"
        # @map x=y z
        S -> 'y' 'z' S | 'w'
    "#]],
    );
}

#[test]
fn inlining() {
    apply(
        "Inline `A` here",
        "S -> A x ¦A\nA -> a | b\n",
        expect![[r#"
        S -> A x a | A x b
        A -> a | b
    "#]],
    );
    apply(
        "Inline `A` everywhere",
        "S -> A x A\n¦A -> a | ε # why\n",
        expect![[r#"
        S -> a x a | a x | x a | x
        # why
    "#]],
    );
}

#[test]
fn extracting() {
    apply(
        "Extract",
        "S -> a ¦b S¦ c | d\n",
        expect![[r#"
        S -> a S_1 c | d
        S_1 -> b S
    "#]],
    );
    apply(
        "Extract",
        "S -> ¦a | b¦ | c S\n",
        expect![[r#"
        S -> S_1 | c S
        S_1 -> a | b
    "#]],
    );
}

#[test]
fn merging_and_splitting() {
    apply(
        "Merge",
        "¦S -> 'a' [0.5] # first\nB -> 'b' [1.0]\nS -> B [0.5] # second\n",
        expect![[r#"
        S -> 'a' [0.5] | B [0.5] # first
        B -> 'b' [1.0]
        # second
    "#]],
    );
    apply(
        "Split",
        "¦s : a # first\n  | b\n  | s a\n  ;\n",
        expect![[r#"
        s : a
          ; # first
        s : b
          ;
        s : s a
          ;
    "#]],
    );
}

#[test]
fn not_offered_where_nothing_changes_or_text_could_be_lost() {
    assert_eq!(
        offered("S -> a A a\nA -> b¦"),
        [
            "Convert to Chomsky normal form",
            "Convert to Greibach normal form",
            "Take the Kleene star (changes the language)",
            "Convert to a strongly right-linear grammar",
            "Convert to a left-linear grammar",
            "Convert to a finite automaton",
            "Add the regular expression, as `@equals`",
            "Convert to a pushdown automaton"
        ]
    );
    assert_eq!(offered("S -> a S b | ε\nS -> ¦'"), [""; 0]);
    assert_eq!(offered("S -> 'a' S 'b' [0.5]\nS -> [0.5]\n¦"), ["Convert to a pushdown automaton"]);
    assert_eq!(offered("%%\ns : 'a' s 'b' { f(); } | ;"), ["Convert to a pushdown automaton"]);
    assert!(!offered("S -> A\n¦A -> a A | b").iter().any(|title| title.starts_with("Inline")));
}

#[test]
fn the_useful_fix_is_first_allow_is_last_and_nothing_is_offered_twice() {
    for (marked, first, last) in [
        ("S → aAb\n¦A → aA | ε", "Remove ε", "Allow `nullable` in this file"),
        ("S → aSb | c\n¦A → aA | ε", "Remove useless", "Allow `nullable` in this file"),
        ("S → AB\n¦A → aA | ε\nB → bB | ε¦", "Remove ε", "Allow `nullable` in this file"),
        ("S → ¦Sa | b", "Remove left", "Allow `ll1-conflict` in this file"),
        ("(START) |- p\np a ¦q\np -| (FINAL)", "Remove useless states", "Allow `unproductive` in this file"),
    ] {
        let titles = offered(marked);
        assert!(titles[0].starts_with(first) && titles[titles.len() - 1] == last, "{titles:?}");
        assert!(titles.is_sorted_by_key(|title| title.starts_with("Allow")), "{titles:?}");
        assert_eq!(titles.iter().collect::<std::collections::HashSet<_>>().len(), titles.len(), "{titles:?}");
    }
    // Only the start is nullable, which is as far as removal goes.
    assert!(!offered("¦S → a | ε").iter().any(|title| title.starts_with("Remove ε")));
}
