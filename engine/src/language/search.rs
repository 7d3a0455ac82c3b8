//! Looking for a word that one language has and another lacks: among all short words, and then among random ones.

use std::collections::BTreeSet;

use super::Language;
use crate::grammar::{Earley, Grammar, Production, Symbol, Terminal};
use crate::{Budget, Exhausted};

/// Where words are few, listing them would otherwise go on for the whole budget and show nothing more.
const MAX_LISTED_LENGTH: usize = 200;
const MAX_SAMPLE_LENGTH: u64 = 2000;
const MAX_SAMPLES: usize = 4000;
const SEED: u64 = 1961;

pub(super) type Word = Vec<String>;

pub(super) enum Listing {
    /// A shortest word that only the side of this number has.
    Differ(Word, usize),
    /// There is no such word of up to this length, if even ε could be tried.
    Agree(Option<usize>),
}

/// Whether the language has the word.
pub(super) fn has(language: Language, word: &[String], budget: &Budget) -> Result<bool, Exhausted> {
    match language {
        Language::Unrestricted(grammar) => {
            let Some(word) = word.iter().map(|name| grammar.symbols().terminal(name)).collect::<Option<Vec<_>>>()
            else {
                return Ok(false);
            };
            Ok(grammar.derive(&word, budget)?.is_some())
        }
        Language::Automaton(automaton) => {
            let Some(word) = word.iter().map(|name| automaton.letter(name)).collect::<Option<Vec<_>>>() else {
                return Ok(false);
            };
            automaton.accepts_letters(&word, budget)
        }
        _ => Earley::new(&*language.grammar(budget).map_err(|_| Exhausted)?)
            .accepts(word.iter().map(String::as_str), budget),
    }
}

/// Compares the words of each length. `open` says of each side whether its words are still to be looked for in the other.
pub(super) fn by_length(sides: [Language; 2], open: [bool; 2], limit: usize, budget: &Budget) -> Listing {
    let limit = limit.min(MAX_LISTED_LENGTH);
    let mut agreed = None;
    while agreed != Some(limit) {
        let length = agreed.map_or(0, |done: usize| (done + 1).max(done + done / 8).min(limit));
        match first_difference(sides, open, agreed.map_or(0, |done| done + 1)..=length, budget) {
            Ok(Some((word, side))) => return Listing::Differ(word, side),
            Ok(None) => agreed = Some(length),
            Err(_) => break,
        }
    }
    Listing::Agree(agreed)
}

pub(super) fn first_difference(
    sides: [Language; 2],
    open: [bool; 2],
    lengths: std::ops::RangeInclusive<usize>,
    budget: &Budget,
) -> Result<Option<(Word, usize)>, Exhausted> {
    let listed = |side: usize| {
        let mut words = sides[side].words(*lengths.end(), budget)?;
        budget.spend(words.iter().map(|word| 2 * word.len()).sum())?;
        words.retain(|word| lengths.contains(&word.len()));
        Ok(words)
    };
    if open == [true; 2] {
        let [left, right] = [BTreeSet::from_iter(listed(0)?), BTreeSet::from_iter(listed(1)?)];
        let found = left.symmetric_difference(&right).min_by_key(|word| word.len());
        return Ok(found.map(|word| (word.clone(), usize::from(right.contains(word)))));
    }
    // The other side may have far more words, so it is asked rather than listed.
    let side = usize::from(open[1]);
    let other = sides[1 - side];
    let grammar = other.grammar(budget).ok();
    let grammar = if matches!(other, Language::Automaton(_)) { None } else { grammar };
    let mut parser = grammar.as_deref().map(Earley::new);
    for word in listed(side)? {
        let parsed = parser.as_mut().map(|parser| parser.accepts(word.iter().map(String::as_str), budget));
        if !parsed.unwrap_or_else(|| has(other, &word, budget))? {
            return Ok(Some((word, side)));
        }
    }
    Ok(None)
}

/// A word of `source` that `target` lacks, and the shortest of those that were found.
///
/// First comes a shortest word through each production, and then ever longer random ones.
pub(super) fn by_sampling(source: &Grammar, target: &Grammar, budget: &Budget) -> Option<Word> {
    let useful: Vec<Production> =
        source.productions().filter(|&production| source.is_useful_production(production)).collect();
    let mut random = fastrand::Rng::with_seed(SEED);
    let mut parser = Earley::new(target);
    let mut best: Option<Vec<Terminal>> = None;
    for (round, &production) in useful.iter().cycle().take(useful.len() + MAX_SAMPLES).enumerate() {
        let most = best.as_ref().map_or(round.saturating_sub(useful.len()) / 16 + 4, Vec::len);
        let choices = if round < useful.len() { 0 } else { random.usize(1..=most.max(1)) };
        let Ok(word) = sample(source, production, choices, &mut random, budget) else { break };
        let Some(word) = word.filter(|word| best.as_ref().is_none_or(|best| word.len() < best.len())) else { continue };
        match parser.accepts(word.iter().map(|&terminal| source.name(terminal)), budget) {
            Ok(true) => {}
            Ok(false) => best = Some(word),
            Err(_) => break,
        }
    }
    Some(best?.into_iter().map(|terminal| source.name(terminal).into()).collect())
}

/// A word that uses the production, with so many random choices and otherwise the shortest.
fn sample(
    grammar: &Grammar,
    production: Production,
    choices: usize,
    random: &mut fastrand::Rng,
    budget: &Budget,
) -> Result<Option<Vec<Terminal>>, Exhausted> {
    let path = grammar.contexts().path(grammar, grammar.head(production));
    let before = path.iter().flat_map(|&(above, at)| &grammar.body(above)[..at as usize]);
    let after = path.iter().rev().flat_map(|&(above, at)| &grammar.body(above)[at as usize + 1..]);
    let form: Vec<Symbol> = before.chain(grammar.body(production)).chain(after).copied().collect();
    budget.spend(path.len() + form.len() + 4)?;
    let word = grammar.shortest_word(&grown(grammar, form, choices, random, budget)?, MAX_SAMPLE_LENGTH);
    budget.spend(word.as_ref().map_or(0, Vec::len))?;
    Ok(word)
}

/// The sentential form after so many random steps of a derivation.
pub(super) fn grown(
    grammar: &Grammar,
    mut form: Vec<Symbol>,
    choices: usize,
    random: &mut fastrand::Rng,
    budget: &Budget,
) -> Result<Vec<Symbol>, Exhausted> {
    for left in (0..choices).rev() {
        budget.spend(form.len() / 4 + 4)?;
        let open: Vec<_> =
            form.iter().enumerate().filter_map(|(at, symbol)| Some((at, symbol.nonterminal()?))).collect();
        let Some(&(at, head)) = random.choice(&open) else { break };
        // Closing the last nonterminal early would leave most samples short.
        let fits = |body: &&[Symbol]| {
            body.iter().all(|&symbol| grammar.is_productive(symbol))
                && (open.len() > 1 || left == 0 || body.iter().any(|symbol| symbol.nonterminal().is_some()))
        };
        let tries = (0..4).filter_map(|_| Some(grammar.body(*random.choice(grammar.rule(head))?)));
        if let Some(body) = tries.into_iter().find(fits) {
            form.splice(at..=at, body.iter().copied());
        }
    }
    Ok(form)
}
