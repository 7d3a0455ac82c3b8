//! `ambiguous`: a short form with its two readings, and a word with two parse trees.

use sentential_engine::grammar::{Ambiguity, Node, Repair, Verdict, Witness};
use sentential_engine::syntax::{GrammarFile, Span};

use super::{Code, Collector, Finding, Remedy, Speller};
use crate::wording::{count, trees};

/// Why a grammar is settled.
pub const SETTLED: &str = "the precedence declarations resolve every LALR(1) conflict";
/// A longer tree is shown only from where the two part.
const MAX_WHOLE_TREE: usize = 85;

pub(super) fn check(speller: Speller, witnesses: &[Witness], collector: &mut Collector) {
    let file = speller.file;
    collector.add(Code::Ambiguous, witnesses.iter().map(|witness| (place(file, witness), witness)), |witness| {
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
        Finding::new(format!("Ambiguous: {}", explain(speller, witness)))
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
    let form = speller.form(&witness.local_trees()[0].frontier());
    let [first, second] = trees::readings(speller, witness);
    let consequence = match witness.word() {
        Some(word) if word.is_empty() => "the empty word `ε` has two parse trees".into(),
        Some(word) => format!("the word `{}` has two parse trees", speller.word(&word)),
        None => format!(
            "every word of `{}` has two parse trees; they are too large to show",
            speller.form(&witness.trees()[0].frontier())
        ),
    };
    format!("`{form}` can be read as `{first}` or as `{second}`, so {consequence}.")
}

/// The verdict in one sentence.
#[deny(clippy::wildcard_enum_match_arm)]
pub fn verdict(ambiguity: &Ambiguity) -> String {
    const UNKNOWN: &str = "Ambiguity unknown: the search found neither a witness nor a proof.";
    match ambiguity.verdict {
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
        _ => "Remove this ambiguity".into(),
    }
}

#[cfg(test)]
mod tests {
    use expect_test::expect;

    use crate::fixture::{apply, diagnostics, none};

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
            1 «A | B» Ambiguous: `a` can be read as `S[A[a]]` or as `S[B[a]]`, so the word `a` has two parse trees.
              1 «A» first tree: S[A[a]]
              1 «B» second tree: S[B[a]]
        "#]],
        );
        diagnostics(
            "ambiguous",
            "s ::= 'a'* 'a'*",
            expect![[r#"
            1 «'a'* 'a'*» Ambiguous: `a` can be read as `s['a'*[ε] 'a'*[a 'a'*[ε]]]` or as `s['a'*[a 'a'*[ε]] 'a'*[ε]]`, so the word `a` has two parse trees.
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
    fn a_word_too_long_is_shown_as_its_form() {
        let doubling: String = (0..80).map(|n| format!("A{n} -> A{0} A{0}\n", n + 1)).collect();
        diagnostics(
            "ambiguous",
            &format!("S -> S + S | A0\n{doubling}A80 -> a"),
            expect![[r#"
            1 «S + S» Ambiguous: `S + S + S` can be read as `(S + S) + S` or as `S + (S + S)`, so every word of `S + S + S` has two parse trees; they are too large to show.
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
}
