//! Guesses whether one form lies within others, by trying a few of its words. A "no" is sure, and a "yes" only likely.
//!
//! `words` picks words for each factor, and those of a form are put together from them. `parses` says which forms of
//! the target have a word. A test costs some thousands of steps the first time that it meets a form, and later tens.

mod parses;
mod words;

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::regular::Regulars;
use crate::grammar::{Grammar, Nonterminal, Terminal};
use crate::language::proof::{Factor, Form};
use crate::{Budget, Exhausted};
use parses::{MAX_LENGTH, Parsed, Parses};

/// The samples of one form, which must fit into [`Hits`].
const PER_FORM: usize = 48;
/// In a target of more nonterminals a sample costs more, and few forms are alike by accident. So fewer are tried.
const LARGE: usize = 64;
const PER_FORM_IF_LARGE: usize = 10;

type Word = Vec<Terminal>;
/// A set of a form's samples, by their order.
pub(super) type Hits = u64;

/// The samples of one form that have been made so far.
#[derive(Default)]
struct Drawn {
    words: Vec<u32>,
    tries: usize,
}

pub(super) struct Samples<'a> {
    grammar: &'a Grammar,
    /// The numbers of the target's nonterminals.
    target: Range<usize>,
    parses: Parses<'a>,
    of_factor: FxHashMap<Factor, Rc<[Word]>>,
    of_form: FxHashMap<Form, usize>,
    drawn: Vec<Drawn>,
    random: fastrand::Rng,
}

impl<'a> Samples<'a> {
    pub fn new(grammar: &'a Grammar, target: Range<usize>) -> Self {
        let (of_factor, of_form, drawn) = Default::default();
        let (parses, random) = (Parses::new(grammar, target.clone()), fastrand::Rng::with_seed(1966));
        Self { grammar, target, parses, of_factor, of_form, drawn, random }
    }

    /// Whether each sample of the left form is a word of a right one.
    pub fn fit(
        &mut self,
        left: &[Factor],
        right: &[impl AsRef<[Factor]>],
        regulars: &Regulars,
        budget: &Budget,
    ) -> Result<bool, Exhausted> {
        if right.iter().any(|form| form.as_ref() == left) {
            return Ok(true);
        }
        let mut all_fit = true;
        self.each_word(left, regulars, budget, |parses, word| {
            all_fit = right.iter().any(|form| parses.has(form.as_ref(), word, regulars));
            (all_fit, right.iter().map(|form| 1 + form.as_ref().len() / 2).sum())
        })?;
        Ok(all_fit)
    }

    /// For each right form, the samples of the left one that it has.
    pub fn hits(
        &mut self,
        left: &[Factor],
        right: &[Form],
        regulars: &Regulars,
        budget: &Budget,
    ) -> Result<Vec<Hits>, Exhausted> {
        let mut hits = vec![0; right.len()];
        self.each_word(left, regulars, budget, |parses, word| {
            hits.iter_mut()
                .zip(right)
                .for_each(|(hits, form)| *hits = *hits << 1 | Hits::from(parses.has(form, word, regulars)));
            (true, right.iter().map(|form| 1 + form.len() / 2).sum())
        })?;
        Ok(hits)
    }

    /// The target's nonterminals that have every sample of the form, if there is one. Each is given as a union, which
    /// also has ε if that is all that the nonterminal lacks.
    pub fn holders(
        &mut self,
        form: &[Factor],
        regulars: &Regulars,
        budget: &Budget,
    ) -> Result<Vec<Vec<Form>>, Exhausted> {
        let (grammar, target) = (self.grammar, self.target.clone());
        let (mut holders, mut has_empty_word) = (None::<Vec<Nonterminal>>, false);
        self.each_word(form, regulars, budget, |parses, word| {
            if word.is_empty() {
                has_empty_word = true;
                return (true, 0);
            }
            let useful = || target.clone().map(Nonterminal::at).filter(|&head| grammar.is_useful(head)).collect();
            let holders = holders.get_or_insert_with(useful);
            let cost = holders.len() / 8;
            holders.retain(|&head| parses.has(&[Factor::Nonterminal(head)], word, regulars));
            (!holders.is_empty(), cost)
        })?;
        let union = |head: Nonterminal| {
            let empty = (has_empty_word && !grammar.is_nullable(head)).then(Form::new);
            empty.into_iter().chain([vec![Factor::Nonterminal(head)]]).collect()
        };
        Ok(holders.unwrap_or_default().into_iter().map(union).collect())
    }

    /// Shows the form's samples to `visit`. That says whether to go on, and its cost.
    fn each_word(
        &mut self,
        form: &[Factor],
        regulars: &Regulars,
        budget: &Budget,
        mut visit: impl FnMut(&Parses, Parsed) -> (bool, usize),
    ) -> Result<(), Exhausted> {
        budget.spend(3 + form.len() / 4)?;
        if self.parses.is_full() {
            *self = Self::new(self.grammar, self.target.clone());
        }
        let number = self.of_form.get(form).copied().unwrap_or_else(|| {
            self.of_form.insert(form.to_vec(), self.drawn.len());
            self.drawn.push(Drawn::default());
            self.drawn.len() - 1
        });
        let mut chain = [0; MAX_LENGTH + 1];
        for at in 0.. {
            if at == self.drawn[number].words.len() && !self.draw(form, number, regulars, budget)? {
                break;
            }
            let word = self.parses.suffixes_of(self.drawn[number].words[at], &mut chain);
            let (goes_on, cost) = visit(&self.parses, Parsed(word));
            budget.spend(1 + word.len() / 8 + cost)?;
            if !goes_on {
                break;
            }
        }
        Ok(())
    }

    /// Makes one more sample, if the form is to have more. The first is a shortest word. In each of the next, one factor
    /// has a further word of its own, and each other factor its shortest or a random one.
    fn draw(
        &mut self,
        form: &[Factor],
        number: usize,
        regulars: &Regulars,
        budget: &Budget,
    ) -> Result<bool, Exhausted> {
        let limit = if self.target.len() > LARGE { PER_FORM_IF_LARGE } else { PER_FORM };
        if self.drawn[number].tries >= limit {
            return Ok(false);
        }
        let choices: Vec<Rc<[Word]>> =
            form.iter().map(|&factor| self.words_of(factor, regulars, budget)).collect::<Result<_, _>>()?;
        let varied: Vec<usize> = (0..form.len()).filter(|&at| choices[at].len() > 1).collect();
        let most = choices.iter().fold(1, |count: usize, words| count.saturating_mul(words.len()));
        while self.drawn[number].tries < most.saturating_mul(varied.len().clamp(1, 4)).min(limit) {
            let tries = self.drawn[number].tries;
            self.drawn[number].tries += 1;
            let mut word = Word::new();
            for (at, words) in choices.iter().enumerate() {
                let choice = match tries.checked_sub(1) {
                    Some(turn) if words.len() > 1 && varied[turn % varied.len()] == at => 1 + turn / varied.len(),
                    // The lesser of two draws favours the short words.
                    Some(_) if self.random.bool() => {
                        self.random.usize(..words.len()).min(self.random.usize(..words.len()))
                    }
                    _ => 0,
                };
                word.extend(&words[choice % words.len()]);
            }
            budget.spend(6 + form.len() + word.len() / 2)?;
            if word.len() <= MAX_LENGTH {
                let word = self.parses.parse(&word, budget)?;
                if !self.drawn[number].words.contains(&word) {
                    self.drawn[number].words.push(word);
                    return Ok(true);
                }
            }
        }
        self.drawn[number].tries = limit;
        Ok(false)
    }

    fn words_of(&mut self, factor: Factor, regulars: &Regulars, budget: &Budget) -> Result<Rc<[Word]>, Exhausted> {
        if let Some(known) = self.of_factor.get(&factor) {
            return Ok(known.clone());
        }
        let words: Rc<[Word]> = words::of(factor, self.grammar, regulars, &mut self.random, budget)?.into();
        self.of_factor.insert(factor, words.clone());
        Ok(words)
    }
}
