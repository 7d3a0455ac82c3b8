//! `ambiguous`: a short form with its two readings, and a word with two parse trees.

use sentential_engine::grammar::{Ambiguity, Node, Repair, Verdict, Witness};
use sentential_engine::syntax::{GrammarFile, Span};

use super::{Code, Finding, Remedy, Report, Speller};
use crate::features::trees;
use crate::features::wording::count;

/// A longer tree is shown only from where the two part.
const MAX_WHOLE_TREE: usize = 85;

pub(super) fn check(speller: Speller, witnesses: &[Witness], report: &mut Report) {
    let file = speller.0;
    report.add(Code::Ambiguous, witnesses.iter().map(|witness| (place(file, witness), witness)), |witness| {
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
    let form = trees::form(speller, &witness.local_trees()[0]);
    let [first, second] = trees::readings(speller, witness);
    let consequence = match witness.word() {
        Some(word) if word.is_empty() => "the empty word `ε` has two parse trees".into(),
        Some(word) => format!("the word `{}` has two parse trees", speller.word(&word)),
        None => format!(
            "every word of `{}` has two parse trees; they are too large to show",
            trees::form(speller, &witness.trees()[0])
        ),
    };
    format!("`{form}` can be read as `{first}` or as `{second}`, so {consequence}.")
}

/// The verdict in one sentence.
pub fn verdict(ambiguity: &Ambiguity) -> String {
    match (ambiguity.verdict, ambiguity.unambiguous_below) {
        (Verdict::Ambiguous, _) => format!("Ambiguous, with {} found.", count(ambiguity.witnesses.len(), "cause")),
        (Verdict::Unambiguous(proof), _) => format!("Unambiguous: {proof}."),
        (Verdict::Settled, _) => "Settled: the precedence declarations resolve every LALR(1) conflict.".into(),
        (_, below @ 2..) => format!(
            "Ambiguity unknown: the search found neither a witness nor a proof. No word of up to {} has two trees.",
            count((below - 1) as usize, "terminal")
        ),
        _ => "Ambiguity unknown: the search found neither a witness nor a proof.".into(),
    }
}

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
