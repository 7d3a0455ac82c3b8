//! Whether two languages are equal, or one lies within the other.
//!
//! That is decided exactly between regular languages, and for a context-free one within a regular one. Otherwise it
//! is undecidable, and the answer is a proof, a word, or how far the two are known to agree.

use std::borrow::Cow;

use super::search::{self, Listing, Word};
use super::{Language, covering};
use crate::automaton::Automaton;
use crate::grammar::Grammar;
use crate::{Budget, Exhausted, Transformation};

/// No longer word is spelled out.
const MAX_WITNESS: u64 = 1_000_000;
/// The steps for a first look at the short words, which is how most comparisons that fail end.
const GLANCE: u64 = 300_000;

/// What is claimed of two languages.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Claim {
    /// They have the same words.
    Equal,
    /// Every word on the left is one on the right.
    Subset,
}

/// One of the two languages of a comparison.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The first.
    Left,
    /// The second.
    Right,
}

/// The answer to a [`Claim`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Comparison {
    /// It is proved.
    #[non_exhaustive]
    Holds {
        /// How, as a phrase for people. Its wording may change.
        proof: String,
    },
    /// A word refutes it, and has been tested again in both languages.
    #[non_exhaustive]
    Fails {
        /// The names of its terminals.
        word: Vec<String>,
        /// The side that has it.
        only_in: Side,
        /// Whether it is known that no shorter word does.
        is_shortest: bool,
    },
    /// Neither was found within the budget.
    #[non_exhaustive]
    Unknown {
        /// No word of up to this length refutes it. Nothing, if not even ε could be tried.
        agree_up_to: Option<usize>,
        /// The side that is proved to have no word that the other lacks, if either is.
        proved_subset: Option<Side>,
    },
}

/// A word that one side has and the other lacks.
struct Witness {
    word: Word,
    /// The side that has it.
    side: usize,
    is_shortest: bool,
}

/// What is known so far. Side 0 is the left.
struct Inquiry<'a> {
    sides: [Language<'a>; 2],
    /// For each side, whether its words are still to be found in the other.
    open: [bool; 2],
    proofs: Vec<&'static str>,
    witness: Option<Witness>,
    agree_up_to: Option<usize>,
}

impl Language<'_> {
    /// Tests a claim about this language, on the left, and another.
    pub fn compare(self, other: Language, claim: Claim, budget: &Budget) -> Comparison {
        let finite = [self, other].map(|side| budget.slice(budget.left() / 4, |part| side.automaton(part)).ok());
        let sides = [self, other];
        let mut inquiry = Inquiry {
            sides,
            open: [true, claim == Claim::Equal],
            proofs: Vec::new(),
            witness: None,
            agree_up_to: None,
        };
        // A little is kept back for checking the witness.
        budget.slice(budget.left() / 16 * 15, |part| inquiry.pursue(&finite, part));
        inquiry.conclude(&finite, budget)
    }
}

impl Inquiry<'_> {
    fn pursue(&mut self, finite: &[Option<Cow<Automaton>>; 2], budget: &Budget) {
        if let [Some(left), Some(right)] = finite {
            budget.slice(budget.left() / 8 * 7, |part| self.between_automata(left, right, part));
        }
        // Otherwise: a glance at the short words, then proofs, then longer words, then random ones.
        self.list(GLANCE, budget);
        if !self.is_settled() {
            let grammars = self.sides.map(|side| budget.slice(budget.left() / 4, |part| side.grammar(part)).ok());
            self.prove(&grammars, finite, budget);
            self.list(budget.left() / 2, budget);
            self.sample(&grammars, budget);
        }
    }

    fn is_settled(&self) -> bool {
        self.open == [false; 2] || self.witness.as_ref().is_some_and(|witness| witness.is_shortest)
    }

    fn proved(&mut self, side: usize, proof: &'static str) {
        if std::mem::take(&mut self.open[side]) && !self.proofs.contains(&proof) {
            self.proofs.push(proof);
        }
    }

    fn refuted(&mut self, word: Word, side: usize, is_shortest: bool) {
        if is_shortest || self.witness.as_ref().is_none_or(|known| word.len() < known.word.len()) {
            self.witness = Some(Witness { word, side, is_shortest });
        }
    }

    fn between_automata(&mut self, left: &Automaton, right: &Automaton, budget: &Budget) {
        match if self.open[1] { left.word_between(right, budget) } else { left.word_outside(right, budget) } {
            Ok((_, Some(word))) => {
                let on_left = search::has(Language::Automaton(left), &word, budget);
                self.refuted(word, usize::from(on_left == Ok(false)), true);
            }
            Ok((proof, None)) => (0..2).for_each(|side| self.proved(side, proof)),
            Err(_) => {}
        }
    }

    fn list(&mut self, steps: u64, budget: &Budget) {
        if self.is_settled() {
            return;
        }
        let limit = self.witness.as_ref().map_or(usize::MAX, |known| known.word.len().saturating_sub(1));
        match budget.slice(steps, |part| search::by_length(self.sides, self.open, limit, part)) {
            Listing::Differ(word, side) => self.refuted(word, side, true),
            Listing::Agree(length) => {
                self.agree_up_to = self.agree_up_to.max(length);
                self.witness.iter_mut().for_each(|known| known.is_shortest |= length == Some(limit));
            }
        }
    }

    fn prove(&mut self, grammars: &[Option<Cow<Grammar>>; 2], finite: &[Option<Cow<Automaton>>; 2], budget: &Budget) {
        let is_one_way = !self.open[1];
        for side in 0..2 {
            let (true, Some(grammar)) = (self.open[side], grammars[side].as_deref()) else { continue };
            let exact = |part: &Budget| match &finite[1 - side] {
                Some(other) if finite[side].is_none() => {
                    let outside = grammar.filtered(other, false, part).map_err(|_| Exhausted)?;
                    let word = outside.shortest_word(&[outside.start().into()], MAX_WITNESS);
                    if word.is_none() && outside.is_productive(outside.start()) {
                        return Err(Exhausted);
                    }
                    let word =
                        word.map(|word| word.into_iter().map(|terminal| outside.name(terminal).into()).collect());
                    Ok((word, "the intersection with the complement of the regular language is empty"))
                }
                _ if grammar.is_finite() => {
                    let found = search::first_difference(self.sides, [side == 0, side == 1], 0..=usize::MAX, part)?;
                    Ok((found.map(|(word, _)| word), "the language is finite, and each of its words was tested"))
                }
                _ => Err(Exhausted),
            };
            match budget.slice(budget.left() / 2, exact) {
                Ok((Some(word), _)) => self.refuted(word, side, is_one_way),
                Ok((None, proof)) => self.proved(side, proof),
                Err(_) => {}
            }
        }
        if let [Some(left), Some(right)] = grammars {
            budget.slice(budget.left() / 3, |part| self.match_rules([left, right], part));
        }
    }

    /// Tries the grammars as they are, and then in Chomsky normal form.
    fn match_rules(&mut self, grammars: [&Grammar; 2], budget: &Budget) {
        let mut pair = grammars.map(Grammar::useful_part);
        for is_normal in [false, true] {
            if self.open == [false; 2] || self.witness.is_some() {
                return;
            }
            if is_normal {
                let normal =
                    |grammar: &Grammar| Some(grammar.transformed(Transformation::Cnf, budget).ok()?.snapshot());
                let [Some(left), Some(right)] = pair.each_ref().map(normal) else { return };
                pair = [left.useful_part(), right.useful_part()];
            }
            if budget.slice(budget.left() / 4, |part| covering::are_alike(&pair[0], &pair[1], part)) == Ok(true) {
                let proof = match is_normal {
                    true => "the grammars are identical in Chomsky normal form, up to names",
                    false => "the useful rules are identical, up to names",
                };
                (0..2).for_each(|side| self.proved(side, proof));
            }
            for side in 0..2 {
                let (own, other) = (&pair[side], &pair[1 - side]);
                let covers = |part: &Budget| {
                    Ok(covering::is_part_of(own, other, part)? || covering::is_covered_by(own, other, part)?)
                };
                if self.open[side] && budget.slice(budget.left() / 3, covers) == Ok::<_, Exhausted>(true) {
                    self.proved(side, "each production of the one can be derived in the other");
                }
            }
        }
    }

    fn sample(&mut self, grammars: &[Option<Cow<Grammar>>; 2], budget: &Budget) {
        for side in 0..2 {
            let (Some(source), Some(target)) = (&grammars[side], &grammars[1 - side]) else { return };
            let share = budget.left() / if side == 0 && self.open[1] { 2 } else { 1 };
            if self.open[side]
                && self.witness.is_none()
                && let Some(word) = budget.slice(share, |part| search::by_sampling(source, target, part))
            {
                let is_shortest = self.agree_up_to.is_some_and(|length| length + 1 == word.len());
                self.refuted(word, side, is_shortest);
            }
        }
    }

    /// The word is tested by a run or a parse, which shares nothing with the search that found it. Sampling itself
    /// parses, so a grammar is parsed backwards.
    fn conclude(self, finite: &[Option<Cow<Automaton>>; 2], budget: &Budget) -> Comparison {
        let proved_subset = match self.open {
            [false, true] => Some(Side::Left),
            [true, false] if !self.proofs.is_empty() => Some(Side::Right),
            _ => None,
        };
        let unknown = Comparison::Unknown { agree_up_to: self.agree_up_to, proved_subset };
        let Some(Witness { word, side, is_shortest }) = self.witness else {
            return if self.open == [false; 2] {
                Comparison::Holds { proof: self.proofs.join(", and ") }
            } else {
                unknown
            };
        };
        let test = |side: usize| match (self.sides[side], &finite[side]) {
            (Language::Grammar(grammar), _) => search::has(
                Language::Grammar(&grammar.mirrored()),
                &word.iter().rev().cloned().collect::<Word>(),
                budget,
            ),
            (Language::Regex(_), Some(automaton)) => search::has(Language::Automaton(automaton), &word, budget),
            (Language::Pushdown(pda), _) => match word.iter().map(|name| pda.control().letter(name)).collect() {
                Some::<Vec<_>>(letters) => pda.accepts_letters(&letters, budget),
                None => Ok(false),
            },
            (language, _) => search::has(language, &word, budget),
        };
        if (test(side), test(1 - side)) != (Ok(true), Ok(false)) {
            return unknown;
        }
        Comparison::Fails { word, only_in: [Side::Left, Side::Right][side], is_shortest }
    }
}
