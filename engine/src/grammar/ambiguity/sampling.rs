//! Grows random sentential forms and parses each for a second derivation.
//!
//! Leaving nonterminals unexpanded keeps the forms short however large the grammar is. The seed is fixed.

use fastrand::Rng;

use super::findings::Findings;
use crate::grammar::{Grammar, Nonterminal, Production, Symbol};
use crate::{Budget, Exhausted};

const SEED: u64 = 1962;
const MAX_FORM_LENGTH: usize = 40;
const MAX_EXPANSIONS: usize = 30;
const MAX_CLIMB: usize = 6;

pub(super) struct Sampling<'g> {
    grammar: &'g Grammar,
    /// The productions with LR conflicts. Every ambiguity uses one of them.
    suspects: Vec<Production>,
    random: Rng,
}

impl<'g> Sampling<'g> {
    pub fn new(grammar: &'g Grammar, suspects: Vec<Production>) -> Self {
        Self { grammar, suspects, random: Rng::with_seed(SEED) }
    }

    /// Goes on until the budget ends or `enough` holds.
    pub fn search(
        &mut self,
        findings: &mut Findings,
        enough: impl Fn(&Findings) -> bool,
        budget: &Budget,
    ) -> Result<(), Exhausted> {
        while !enough(findings) {
            let (root, form) = self.grow();
            budget.spend(20 + 2 * form.len())?;
            findings.offer_form(root, &form, budget)?;
        }
        Ok(())
    }

    /// A fixed-width draw, so that every platform sees the same forms.
    fn below(&mut self, bound: usize) -> usize {
        self.random.u32(..bound as u32) as usize
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> Option<T> {
        (!choices.is_empty()).then(|| choices[self.below(choices.len())])
    }

    fn grow(&mut self) -> (Nonterminal, Vec<Symbol>) {
        let grammar = self.grammar;
        let seed = match self.suspects.len() {
            count @ 1.. if self.below(4) > 0 => {
                let at = self.below(count);
                self.suspects[at]
            }
            _ => Production::at(self.below(grammar.productions().len())),
        };
        let (mut root, mut form) = (grammar.head(seed), grammar.body(seed).to_vec());
        for _ in 0..self.below(MAX_CLIMB + 1) {
            let Some((user, at)) = self.pick(grammar.uses(root)) else { break };
            let (body, at) = (grammar.body(user), at as usize);
            if form.len() + body.len() > MAX_FORM_LENGTH {
                break;
            }
            (root, form) = (grammar.head(user), [&body[..at], &form, &body[at + 1..]].concat());
        }
        for _ in 0..self.below(MAX_EXPANSIONS + 1) {
            let open = form.iter().enumerate().filter_map(|(at, symbol)| Some((at, symbol.nonterminal()?)));
            let Some((at, head)) = self.pick(&open.collect::<Vec<_>>()) else { break };
            let Some(body) = self.pick(grammar.rule(head)).map(|production| grammar.body(production)) else { break };
            if form.len() + body.len() <= MAX_FORM_LENGTH {
                form.splice(at..=at, body.iter().copied());
            }
        }
        (root, form)
    }
}
