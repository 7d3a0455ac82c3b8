//! `ambiguous`: a short form with its two readings, and a word with two parse trees.

use sentential_engine::grammar::{Ambiguity, Node, Production, Proof, Repair, Verdict, Witness};
use sentential_engine::syntax::{GrammarFile, Span};

use super::{Code, Collector, Finding, Remedy, Severity, Speller, lr};
use crate::assumptions::Assumptions;
use crate::slow::SlowResults;
use crate::wording::{count, list, ticked, trees};

/// Why a grammar is settled.
pub const SETTLED: &str = "the precedence declarations resolve every LR conflict";
pub(super) const EXPECTED: &str = " The file expects its conflicts.";
/// A longer tree is shown only from where the two part.
const MAX_WHOLE_TREE: usize = 85;

pub(super) fn check(speller: Speller, slow: &SlowResults, collector: &mut Collector) {
    let file = speller.file;
    let Some(severity) = collector.settings.severity(Code::Ambiguous) else { return };
    let is_expected = lr::as_expected(file, slow) == [true; 2];
    let (severity, remark) = if is_expected { (Severity::Hint, EXPECTED) } else { (severity, "") };
    let places = slow.witnesses.iter().map(|witness| (place(file, witness), witness));
    collector.add_as(Code::Ambiguous, severity, places, |witness| {
        let whole = trees::labelled(speller, witness.trees());
        let shown = if whole.iter().all(|tree| tree.len() <= MAX_WHOLE_TREE) {
            whole
        } else {
            trees::labelled(speller, witness.local_trees())
        };
        let tree_place = |side: usize| {
            let root = match witness.local_trees()[side].nodes()[0] {
                Node::Branch(production) => file.place(production),
                _ => file.definition(witness.nonterminal()),
            };
            (root, format!("{} tree: {}", ["first", "second"][side], shown[side]))
        };
        Finding::new(format!("Ambiguous: {}{remark}", explain(speller, witness)))
            .related([0, 1].map(tree_place))
            .remedy(Remedy::Repairs(file.grammar().repairs(witness)))
    });
}

/// The alternatives at which the trees part: both if they are neighbours in one rule, or else the first.
pub fn place(file: &GrammarFile, witness: &Witness) -> Span {
    let places: Vec<Span> = witness.parting().into_iter().map(|production| file.place(production)).collect();
    let only_a_bar = |gap: &str| gap.chars().all(|c| c.is_whitespace() || c == '|');
    match places[..] {
        [first, second] if file.text().get(first.end..second.start).is_some_and(only_a_bar) => {
            Span::new(first.start, second.end)
        }
        [first, ..] => first,
        [] => file.definition(witness.nonterminal()),
    }
}

pub fn explain(speller: Speller, witness: &Witness) -> String {
    let (local, whole) = (witness.local_trees()[0].frontier(), witness.trees()[0].frontier());
    let (form, [first, second]) = (speller.form(&local), trees::readings(speller, witness));
    let consequence = match witness.word() {
        Some(_) if local == whole => "it has two parse trees".into(),
        Some(word) if word.is_empty() => "the empty word `ε` has two parse trees".into(),
        Some(word) => format!("the word `{}` has two parse trees", speller.word(&word)),
        None if local == whole && whole.iter().all(|symbol| symbol.terminal().is_some()) => {
            "it has two parse trees; they are too large to show".into()
        }
        None if local == whole => "each of its words has two parse trees; they are too large to show".into(),
        None => format!("every word of `{}` has two parse trees; they are too large to show", speller.form(&whole)),
    };
    let (grammar, parting) = (speller.grammar(), witness.parting());
    match parting[..] {
        [one, other] if grammar.body(one) == grammar.body(other) => {
            format!("two alternatives are both `{}`, so {consequence}.", speller.production(one))
        }
        _ => {
            format!("`{form}` can be read as `{first}` or as `{second}`, so {consequence}.")
                + &hidden_precedence(speller, &parting)
        }
    }
}

/// Why the declared precedence does nothing for one of these productions, if a nonterminal hides its operators.
pub(super) fn hidden_precedence(speller: Speller, productions: &[Production]) -> String {
    let grammar = speller.grammar();
    let Some(operator) = productions.iter().find_map(|&own| grammar.hidden_operator(own)) else { return String::new() };
    format!(
        " Precedence declarations have no effect here: an alternative takes its precedence from its own last token, \
         and `{}` hides {}.",
        speller.symbol(operator),
        list(grammar.rule(operator), |&own| ticked(&speller.alternative(own)))
    )
}

/// The verdict in one sentence.
#[deny(clippy::wildcard_enum_match_arm)]
pub fn verdict(ambiguity: &Ambiguity, assumptions: &Assumptions) -> String {
    const UNKNOWN: &str = "Ambiguity unknown: the search found neither a witness nor a proof.";
    if let Some(why) = assumptions.against_proof()
        && ambiguity.witnesses.is_empty()
    {
        return format!("Ambiguity unknown: {why}.");
    }
    match ambiguity.verdict {
        Verdict::Unambiguous(Proof::EmptyLanguage) => {
            "The language is empty, so it is unambiguous only for want of words.".into()
        }
        Verdict::Ambiguous => format!("Ambiguous, with {} found.", count(ambiguity.witnesses.len(), "cause")),
        Verdict::Unambiguous(proof) => format!("Unambiguous: {proof}."),
        Verdict::Settled => format!("Settled: {SETTLED}."),
        Verdict::Unknown if ambiguity.unambiguous_below >= 2 => {
            let length = count((ambiguity.unambiguous_below - 1) as usize, "terminal");
            format!("{UNKNOWN} No word of up to {length} has two trees.")
        }
        Verdict::Unknown => UNKNOWN.into(),
        _ => UNKNOWN.into(),
    }
}

#[deny(clippy::wildcard_enum_match_arm)]
pub(super) fn repair_title(speller: Speller, repair: Repair) -> String {
    match repair {
        Repair::LeftAssociative(head) => format!("Make `{}` left-associative", speller.symbol(head)),
        Repair::RightAssociative(head) => format!("Make `{}` right-associative", speller.symbol(head)),
        Repair::Layer(head) => format!("Layer `{}` by precedence", speller.symbol(head)),
        Repair::MatchElse(head) => {
            format!("Split `{}` into matched and unmatched (dangling else)", speller.symbol(head))
        }
        Repair::ShiftElse(_, token) => {
            format!("Declare that `{}` goes with the nearest match (dangling else)", speller.letter(token))
        }
        Repair::DropSingle(single) => {
            format!("Remove `{}`, which the other alternatives cover", speller.production(single))
        }
        Repair::SeparateEmpty(single) => {
            format!("Split `{}` into an empty and a non-empty list", speller.symbol(speller.grammar().head(single)))
        }
        Repair::ExposeOperators(operand) => {
            format!("Make the declared precedence apply to the operators of `{}`", speller.symbol(operand))
        }
        _ => "Remove this ambiguity".into(),
    }
}

#[cfg(test)]
mod tests {
    use expect_test::expect;

    use crate::fixture::{apply, diagnostics, none, offered};

    #[test]
    fn one_for_each_cause() {
        diagnostics(
            "ambiguous",
            "E -> E + E | E * E | a",
            expect![[r#"
            1 «E + E» Ambiguous: `E + E + E` can be read as `(E + E) + E` or as `E + (E + E)`, so the word `a + a + a` has two parse trees.
              1 «E + E» first tree: E[E[E[a] + E[a]] + E[a]]
              1 «E + E» second tree: E[E[a] + E[E[a] + E[a]]]
            1 «E + E | E * E» Ambiguous: `E + E * E` can be read as `(E + E) * E` or as `E + (E * E)`, so the word `a + a * a` has two parse trees.
              1 «E * E» first tree: E[E[E[a] + E[a]] * E[a]]
              1 «E + E» second tree: E[E[a] + E[E[a] * E[a]]]
            1 «E * E» Ambiguous: `E * E * E` can be read as `(E * E) * E` or as `E * (E * E)`, so the word `a * a * a` has two parse trees.
              1 «E * E» first tree: E[E[E[a] * E[a]] * E[a]]
              1 «E * E» second tree: E[E[a] * E[E[a] * E[a]]]
        "#]],
        );
    }

    #[test]
    fn readings_that_brackets_cannot_tell_apart() {
        diagnostics(
            "ambiguous",
            "S -> A | B\nA -> a\nB -> a",
            expect![[r#"
                1 «A | B» Ambiguous: `a` can be read as `S[A[a]]` or as `S[B[a]]`, so it has two parse trees.
                  1 «A» first tree: S[A[a]]
                  1 «B» second tree: S[B[a]]
            "#]],
        );
        diagnostics(
            "ambiguous",
            "s ::= 'a'* 'a'*",
            expect![[r#"
                1 «'a'* 'a'*» Ambiguous: `a` can be read as `s['a'*[ε] 'a'*[a 'a'*[ε]]]` or as `s['a'*[a 'a'*[ε]] 'a'*[ε]]`, so it has two parse trees.
                  1 «'a'* 'a'*» first tree: s['a'*[ε] 'a'*[a 'a'*[ε]]]
                  1 «'a'* 'a'*» second tree: s['a'*[a 'a'*[ε]] 'a'*[ε]]
            "#]],
        );
    }

    #[test]
    fn a_nullable_leaf_is_derived_where_it_must_be() {
        diagnostics(
            "ambiguous",
            "S → AA\nA → a | ε",
            expect![[r#"
            1 «AA» Ambiguous: `A` can be read as `S[A[ε] A]` or as `S[A A[ε]]`, so the word `a` has two parse trees.
              1 «AA» first tree: S[A[ε] A[a]]
              1 «AA» second tree: S[A[a] A[ε]]
        "#]],
        );
        none("ambiguous", "S → AAaS | b\nA → ε");
    }

    #[test]
    fn a_reading_has_only_the_grammars_productions_and_is_never_blank() {
        diagnostics(
            "ambiguous",
            "S → aSb | AB\nA → aA | ε\nB → b | ε",
            expect![[r#"
            1 «aSb | AB» Ambiguous: `ab` can be read as `S[a S[A[ε] B[ε]] b]` or as `S[A[a A[ε]] B[b]]`, so it has two parse trees.
              1 «aSb» first tree: S[a S[A[ε] B[ε]] b]
              1 «AB» second tree: S[A[a A[ε]] B[b]]
        "#]],
        );
        diagnostics(
            "ambiguous",
            "menu = [ dishes ] \"end\" .\ndishes = { \"soup\" } .",
            expect![[r#"
            1 «dishes» Ambiguous: `ε` can be read as `[ dishes ]⟨dishes⟨ε⟩⟩` or as `[ dishes ]⟨ε⟩`, so the word `end` has two parse trees.
              1 «dishes» first tree: menu[dishes[ε] end]
              1 «[ dishes ]» second tree: menu[end]
        "#]],
        );
        diagnostics(
            "ambiguous",
            "S -> a b c | A c\nA -> a b",
            expect![[r#"
            1 «a b c | A c» Ambiguous: `a b c` can be read as `S[a b c]` or as `S[A[a b] c]`, so it has two parse trees.
              1 «a b c» first tree: S[a b c]
              1 «A c» second tree: S[A[a b] c]
        "#]],
        );
        let doubling: String = (0..80).map(|n| format!("A{n} -> A{0} A{0}\n", n + 1)).collect();
        diagnostics(
            "ambiguous",
            &format!("S -> a A0 | a\n{doubling}A80 -> ε"),
            expect![[r#"
            1 «a A0 | a» Ambiguous: `a` can be read as `S[a]` or as `S[a A0[… ε]]`, so it has two parse trees; they are too large to show.
              1 «a» first tree: S[a]
              1 «a A0» second tree: S[a A0[… ε]]
        "#]],
        );
    }

    #[test]
    fn a_word_too_long_is_shown_as_its_form() {
        let doubling: String = (0..80).map(|n| format!("A{n} -> A{0} A{0}\n", n + 1)).collect();
        diagnostics(
            "ambiguous",
            &format!("S -> S + S | A0\n{doubling}A80 -> a"),
            expect![[r#"
                1 «S + S» Ambiguous: `S + S + S` can be read as `(S + S) + S` or as `S + (S + S)`, so each of its words has two parse trees; they are too large to show.
                  1 «S + S» first tree: S[S[S + S] + S]
                  1 «S + S» second tree: S[S + S[S + S]]
            "#]],
        );
    }

    #[test]
    fn only_what_precedence_leaves_is_reported() {
        none("ambiguous", "%left '+'\n%%\ne : e '+' e | 'a' ;");
        diagnostics(
            "ambiguous",
            "%left '+'\n%%\ne : e '+' e | 'a' | 'i' s ;\ns : 'x' | t ;\nt : 'x' ;",
            expect![[r#"
            4 «'x' | t» Ambiguous: `x` can be read as `s[x]` or as `s[t[x]]`, so the word `i x` has two parse trees.
              4 «'x'» first tree: e[i s[x]]
              4 «t» second tree: e[i s[t[x]]]
        "#]],
        );
    }

    #[test]
    fn operator_fixes() {
        apply(
            "Make `S` left",
            "S -> ¦S - S | int\n",
            expect![[r#"
            S -> S - int | int
        "#]],
        );
        apply(
            "Make `E` right",
            "E → ¦E^E | (E) | a\n",
            expect![[r#"
                E → X^E | X
                X → (E) | a
            "#]],
        );
        apply(
            "Layer",
            "E -> ¦E + E | E * E | - E | ( E ) | a\n",
            expect![[r#"
            E -> E + E_1 | E_1
            E_1 -> E_1 * E_2 | E_2
            E_2 -> - E_2 | ( E ) | a
        "#]],
        );
        apply(
            "Layer",
            "%right '^'\n%%\ne : ¦e '+' e\n  | e '^' e\n  | 'a'\n  ;\n",
            expect![[r#"
                %right '^'
                %%
                e : e '+' e_1
                  | e_1
                  ;
                e_1 : 'a' '^' e_1
                    | 'a'
                    ;
            "#]],
        );
    }

    #[test]
    fn the_dangling_else_fix() {
        apply(
            "Split",
            "S -> ¦if c S | if c S else S | while c S | x\n",
            expect![[r#"
            S -> S_matched | S_unmatched
            S_matched -> if c S_matched else S_matched | while c S_matched | x
            S_unmatched -> if c S | if c S_matched else S_unmatched | while c S_unmatched
        "#]],
        );
    }

    #[test]
    fn a_repeated_alternative_of_a_parser() {
        diagnostics(
            "ambiguous",
            "%%\ns : 'a' { f(); } | 'a' { g(); } ;",
            expect![[r#"
                2 «'a'» Ambiguous: two alternatives are both `s → 'a'`, so it has two parse trees.
                  2 «'a'» first tree: s[a]
                  2 «'a'» second tree: s[a]
            "#]],
        );
    }

    #[test]
    fn a_parsers_dangling_else_is_settled_by_precedence() {
        let text =
            "%token IF ELSE X\n%expect 1\n%%\ns : ¦IF s { f($2); }\n  | IF s ELSE s { g($2, $4); }\n  | X\n  ;\n";
        apply(
            "Declare that `ELSE`",
            text,
            expect![[r#"
            %token IF ELSE X
            %expect 0
            %precedence NO_ELSE
            %precedence ELSE
            %%
            s : IF s %prec NO_ELSE { f($2); }
              | IF s ELSE s { g($2, $4); }
              | X
              ;
        "#]],
        );
        // The fix is also on the conflict, which lies elsewhere.
        apply(
            "Declare that `e`",
            "%%\ns : 'i' s rest | 'x' ;\nrest : ¦%empty | 'e' s ;\n",
            expect![[r#"
            %precedence NO_E
            %precedence 'e'
            %%
            s : 'i' s rest | 'x' ;
            rest : %empty %prec NO_E | 'e' s ;
        "#]],
        );
    }

    #[test]
    fn list_fixes() {
        apply(
            "Remove `L → x`",
            "L -> eps | ¦x | L x\n",
            expect![[r#"
            L -> eps | L x
        "#]],
        );
        let text = "%type <p> list\n%%\nlist : %empty { $$ = 0; }\n     | ¦'x' { $list = one(); }\n     | list 'x' { $$ = add($1); }\n     ;\n";
        apply(
            "Split `list` into an empty",
            text,
            expect![[r#"
            %type <p> list list_1
            %%
            list : %empty { $$ = 0; }
                 | list_1
                 ;
            list_1 : 'x' { $$ = one(); }
                   | list_1 'x' { $$ = add($1); }
                   ;
        "#]],
        );
        assert!(!offered(text).iter().any(|title| title.starts_with("Remove `list")));
    }

    #[test]
    fn operators_behind_a_nonterminal_get_their_declared_precedence() {
        let text = "%left '+' '-'\n%left '*'\n%%\ne : ¦e op e | 'n' ;\nop : '+' | '*' | '-' ;\n";
        apply(
            "Make the declared",
            text,
            expect![[r#"
            %left '+' '-'
            %left '*'
            %%
            e : e '+' e | e '*' e | e '-' e | 'n' ;
        "#]],
        );
        assert!(!offered(text).iter().any(|title| title.contains("associative")));
        let text = "%left '+' '-'\n%left '*'\n%type <n> e op\n%%\ne : ¦e op e { $$ = f($1, $op, $3); }\n  | 'n'\n  ;\n\
            op : '+' { $$ = 1; }\n   | '*' { $op = 2; }\n   | '-' { $$ = 3; }\n   ;\n";
        apply(
            "Make the declared",
            text,
            expect![[r#"
            %left '+' '-'
            %left '*'
            %type <n> e op op_1
            %%
            e : e op e %prec '+' { $$ = f($1, $op, $3); }
              | e op_1 e %prec '*' { $$ = f($1, $2, $3); }
              | 'n'
              ;
            op : '+' { $$ = 1; }
               | '-' { $$ = 3; }
               ;
            op_1 : '*' { $$ = 2; }
                 ;
        "#]],
        );
    }
}
