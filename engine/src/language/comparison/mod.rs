//! Whether two languages are equal, or one lies within the other.
//!
//! That is decided exactly between regular languages, and for a context-free one within a regular one. Otherwise it
//! is undecidable, and the answer is a proof, a word, or how far the two are known to agree.
//!
//! All the methods share one budget. A glance at the short words comes first, then the exact methods, then `proving`,
//! and what is left goes to longer and random words.

mod proving;

use std::borrow::Cow;

use super::explanation::Part;
use super::proof::{self, Rejection};
use super::search::{self, Listing, Word};
use super::{Explanation, Language};
use crate::automaton::Automaton;
use crate::grammar::Grammar;
use crate::{Budget, Exhausted};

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

impl Side {
    pub(super) const BOTH: [Self; 2] = [Self::Left, Self::Right];

    pub(super) fn other(self) -> Self {
        Self::BOTH[1 - self as usize]
    }
}

/// The answer to a [`Claim`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Comparison {
    /// It is proved.
    #[non_exhaustive]
    Holds {
        /// How, as a phrase for people. Its wording may change.
        proof: String,
        /// The steps.
        explanation: Explanation,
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
        /// What was proved, and which goal stayed open.
        explanation: Explanation,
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
    explanation: Explanation,
    witness: Option<Witness>,
    agree_up_to: Option<usize>,
}

impl Language<'_> {
    /// Tests a claim about this language, on the left, and another.
    pub fn compare(self, other: Language, claim: Claim, budget: &Budget) -> Comparison {
        let found = self.aligned(other, budget, |left, right| left.compare_aligned(right, claim, budget));
        let mut found = found.unwrap_or(Comparison::Unknown {
            agree_up_to: None,
            proved_subset: None,
            explanation: Explanation::default(),
        });
        if let Comparison::Fails { word, .. } = &mut found {
            word.iter_mut().for_each(|name| *name = crate::charset::example_of(name));
        }
        found
    }

    fn compare_aligned(self, other: Language, claim: Claim, budget: &Budget) -> Comparison {
        let finite = [self, other].map(|side| budget.slice(budget.left() / 4, |part| side.automaton(part)).ok());
        let sides = [self, other];
        let mut inquiry = Inquiry {
            sides,
            open: [true, claim == Claim::Equal],
            proofs: Vec::new(),
            explanation: Explanation::default(),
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
        self.list(GLANCE, budget);
        if self.is_settled() {
            return;
        }
        let grammars = self.sides.map(|side| budget.slice(budget.left() / 4, |part| side.grammar(part)).ok());
        self.decide(&grammars, finite, budget);
        if let [Some(left), Some(right)] = &grammars
            && self.is_undecided()
        {
            self.prove([left, right], budget);
        }
        self.list(budget.left() / 2, budget);
        if let [Some(left), Some(right)] = &grammars {
            self.sample([left, right], budget);
        }
    }

    fn is_undecided(&self) -> bool {
        self.open != [false; 2] && self.witness.is_none()
    }

    fn is_settled(&self) -> bool {
        self.open == [false; 2] || self.witness.as_ref().is_some_and(|witness| witness.is_shortest)
    }

    fn proved(&mut self, side: usize, proof: &'static str) {
        if std::mem::take(&mut self.open[side]) && !self.proofs.contains(&proof) {
            self.proofs.push(proof);
        }
    }

    fn decided(&mut self, side: usize, method: &'static str) {
        if self.open[side] {
            self.explanation.parts.push(Part::Decided(Side::BOTH[side], method));
        }
        self.proved(side, method);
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
            Ok((method, None)) => (0..2).for_each(|side| self.decided(side, method)),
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

    /// A regular right side, or a finite left one, makes an inclusion decidable.
    fn decide(&mut self, grammars: &[Option<Cow<Grammar>>; 2], finite: &[Option<Cow<Automaton>>; 2], budget: &Budget) {
        let is_one_way = !self.open[1];
        for side in 0..2 {
            let (true, Some(grammar)) = (self.open[side], grammars[side].as_deref()) else { continue };
            let exact = |part: &Budget| match &finite[1 - side] {
                Some(other) if finite[side].is_none() => {
                    let outside = grammar.filtered(other, false, part).map_err(|_| Exhausted)?;
                    let word = outside.shortest_word(&[outside.start().into()], MAX_WITNESS);
                    let is_doubtful = || proof::check_within_automaton(grammar, other, part) == Err(Rejection::Flawed);
                    if word.is_none() && (outside.is_productive(outside.start()) || is_doubtful()) {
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
                Ok((None, method)) => self.decided(side, method),
                Err(_) => {}
            }
        }
    }

    fn sample(&mut self, grammars: [&Grammar; 2], budget: &Budget) {
        for side in 0..2 {
            let (source, target) = (grammars[side], grammars[1 - side]);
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
        let (agree_up_to, explanation) = (self.agree_up_to, self.explanation);
        if self.witness.is_none() && self.open == [false; 2] {
            return Comparison::Holds { proof: self.proofs.join(", and "), explanation };
        }
        let unknown = Comparison::Unknown { agree_up_to, proved_subset, explanation };
        let Some(Witness { word, side, is_shortest }) = self.witness else { return unknown };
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
        Comparison::Fails { word, only_in: Side::BOTH[side], is_shortest }
    }
}
