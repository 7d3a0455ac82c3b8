//! Weights that are bare numbers.

use rustc_hash::FxHashSet;

use super::{labels, literal};
use crate::syntax::grammar::names;
use crate::syntax::grammar::token::{Kind, Tokens};
use crate::syntax::grammar::tree::{Alternative, Rule};

/// In `S -> NP VP 1` the number is a weight if every alternative has one. Digits are common terminals too, as in
/// `bits -> bits 0 | 1 0`, so whole numbers count only beside a lexicon entry such as `N -> dog 1`, or if none is 0
/// and no number stands anywhere else. Only a probability may open an alternative instead.
pub(super) fn mark_bare_weights(tokens: &mut Tokens, rules: &[Rule], alternatives: &[Alternative]) {
    let leading = |alternative: &Alternative| {
        let first = alternative.tokens.clone().next()?;
        (alternative.tokens.len() > 2 && labels::is_weight(tokens.text_of(first))).then_some(first)
    };
    if let Some(weights) = alternatives.iter().map(leading).collect::<Option<Vec<usize>>>() {
        return weights.into_iter().for_each(|at| tokens.set_kind(at, Kind::Weight));
    }
    let weight = |alternative: &Alternative| {
        let last = alternative.tokens.clone().next_back()?;
        let is_weight = alternative.tokens.len() > 2
            && tokens.kind(last - 1) == Kind::Space
            && literal::is_number(tokens.text_of(last));
        is_weight.then_some(last)
    };
    let has_long_head = || rules.iter().any(|rule| !names::is_letter_name(tokens.text_of(rule.first)));
    let has_lexicon = || {
        let heads: FxHashSet<&str> = rules.iter().map(|rule| tokens.text_of(rule.first)).collect();
        let entries = alternatives.iter().filter(|alternative| alternative.tokens.len() == 3);
        entries
            .map(|entry| tokens.text_of(entry.tokens.start))
            .any(|word| !heads.contains(word) && word.chars().filter(|c| c.is_alphabetic()).count() > 1)
    };
    let uses_digits = || {
        alternatives.iter().any(|alternative| {
            let mut words = alternative.tokens.clone().map(|at| tokens.text_of(at));
            words.next_back() == Some("0") || words.any(literal::is_number)
        })
    };
    if let Some(weights) = alternatives.iter().map(weight).collect::<Option<Vec<usize>>>()
        && weights.len() >= 3
        && has_long_head()
        && (weights.iter().any(|&at| tokens.text_of(at).contains('.')) || !uses_digits() || has_lexicon())
    {
        weights.into_iter().for_each(|at| tokens.set_kind(at, Kind::Weight));
    }
}
