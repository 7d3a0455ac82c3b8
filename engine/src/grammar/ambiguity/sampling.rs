//! Grows random sentential forms and parses each for a second derivation.
//!
//! Leaving nonterminals unexpanded keeps the forms short however large the grammar is. Every ambiguity starts at an LR
//! conflict, so most forms are grown from a conflict's production, with its lookahead right behind. The seed is fixed.

use fastrand::Rng;

use super::findings::Findings;
use crate::grammar::{Grammar, Lookaheads, Nonterminal, Production, Symbol, Terminal};
use crate::{Budget, Exhausted};

const SEED: u64 = 1962;
const MAX_FORM_LENGTH: usize = 40;
const MAX_EXPANSIONS: usize = 30;
const MAX_CLIMB: usize = 6;
/// The most productions on one way up or down. Unit productions count towards nothing else.
const MAX_PATH: usize = 60;

/// A production that is in conflict; if it would reduce, with the terminals that may then come next.
pub(super) type Suspect = (Production, Vec<Terminal>);

/// Where in its bodies a way up keeps.
#[derive(Clone, Copy)]
enum Edge {
    Left,
    Right,
    Any,
}

/// A sentential form of `root`.
struct Form {
    root: Nonterminal,
    symbols: Vec<Symbol>,
}

pub(super) struct Sampling<'g> {
    grammar: &'g Grammar,
    suspects: Vec<Suspect>,
    random: Rng,
    /// The steps taken to grow the form at hand.
    work: usize,
}

impl<'g> Sampling<'g> {
    pub fn new(grammar: &'g Grammar, suspects: Vec<Suspect>) -> Self {
        Self { grammar, suspects, random: Rng::with_seed(SEED), work: 0 }
    }

    /// Goes on until the budget ends or `enough` holds.
    pub fn search(
        &mut self,
        findings: &mut Findings,
        enough: impl Fn(&Findings) -> bool,
        budget: &Budget,
    ) -> Result<(), Exhausted> {
        while !enough(findings) {
            let form = self.grow();
            budget.spend(20 + std::mem::take(&mut self.work))?;
            findings.offer_form(form.root, &form.symbols, budget)?;
        }
        Ok(())
    }

    /// A fixed-width draw, so that every platform sees the same forms.
    fn below(&mut self, bound: usize) -> usize {
        self.random.u32(..bound as u32) as usize
    }

    fn one_in(&mut self, times: usize) -> bool {
        self.below(times) == 0
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> Option<T> {
        self.work += 4;
        (!choices.is_empty()).then(|| choices[self.below(choices.len())])
    }

    fn pick_if<T: Copy>(&mut self, choices: &[T], fits: impl Fn(&T) -> bool) -> Option<T> {
        self.work += 2 * choices.len();
        self.pick(&choices.iter().copied().filter(fits).collect::<Vec<T>>())
    }

    fn grow(&mut self) -> Form {
        let grammar = self.grammar;
        // 1. The seed: mostly a production that is in conflict.
        let (seed, next) = if !self.suspects.is_empty() && !self.one_in(5) {
            let at = self.below(self.suspects.len());
            let (production, terminals) = self.suspects[at].clone();
            (production, self.pick(&terminals))
        } else {
            (Production::at(self.below(grammar.productions().len())), None)
        };
        let mut form = Form { root: grammar.head(seed), symbols: grammar.body(seed).to_vec() };
        // 2. Upwards: until the conflict's lookahead stands behind it, and then a little further.
        if let (Some(next), Ok(sets)) = (next, grammar.lookaheads()) {
            self.climb_to(&mut form, next, sets);
        }
        self.climb(&mut form);
        // 3. Downwards. An expansion may undo what the climb arranged, so few are likelier than many.
        let most = self.below(MAX_EXPANSIONS + 1);
        let expansions = if next.is_some() { self.below(most / 3 + 1) } else { most };
        for _ in 0..expansions {
            let open: Vec<usize> =
                (0..form.symbols.len()).filter(|&at| form.symbols[at].nonterminal().is_some()).collect();
            let Some(at) = self.pick(&open) else { break };
            self.expand(&mut form.symbols, at);
        }
        form
    }

    /// Wraps the form in random productions that use its root.
    fn climb(&mut self, form: &mut Form) {
        let grammar = self.grammar;
        let mut left = self.below(MAX_CLIMB + 1);
        // A dangling construct shows only on a way up that keeps to one edge of the bodies.
        let edges = [Edge::Left, Edge::Left, Edge::Right, Edge::Any];
        let edge = edges[self.below(edges.len())];
        let on_edge = |&(user, at): &(Production, u32)| match edge {
            Edge::Left => at == 0,
            Edge::Right => at as usize + 1 == grammar.body(user).len(),
            Edge::Any => true,
        };
        for _ in 0..MAX_PATH {
            let uses = grammar.uses(form.root);
            let Some((user, at)) = self.pick_if(uses, on_edge).or_else(|| self.pick(uses)) else { break };
            let (body, at) = (grammar.body(user), at as usize);
            if body.len() > 1 && left == 0 || form.symbols.len() + body.len() > MAX_FORM_LENGTH {
                break;
            }
            left -= usize::from(body.len() > 1);
            *form = Form { root: grammar.head(user), symbols: [&body[..at], &form.symbols, &body[at + 1..]].concat() };
        }
    }

    /// Wraps the form in random productions until what comes right after it starts with `next`.
    fn climb_to(&mut self, form: &mut Form, next: Terminal, sets: &Lookaheads) {
        let grammar = self.grammar;
        let opener = |symbols: &[Symbol]| {
            grammar.leading(symbols).iter().position(|&symbol| sets.starts_with(symbol, Some(next)))
        };
        let rest = |&(user, at): &(Production, u32)| &grammar.body(user)[at as usize + 1..];
        let passes_on = |place: &(Production, u32)| {
            grammar.all_nullable(rest(place)) && sets.can_follow(grammar.head(place.0), Some(next))
        };
        for _ in 0..MAX_PATH {
            let Some(place) =
                self.pick_if(grammar.uses(form.root), |place| opener(rest(place)).is_some() || passes_on(place))
            else {
                return;
            };
            // Going on upwards must not pile up one operator after another on the left.
            let before = &grammar.body(place.0)[..place.1 as usize];
            if form.symbols.len() + before.len() > MAX_FORM_LENGTH / 2 && !before.is_empty() {
                return;
            }
            *form = Form { root: grammar.head(place.0), symbols: [before, &form.symbols].concat() };
            let Some(skipped) = opener(rest(&place)) else { continue };
            // Where the terminal could also come from higher up, it sometimes does.
            if passes_on(&place) && self.one_in(3) {
                continue;
            }
            let seam = form.symbols.len();
            form.symbols.extend(&rest(&place)[skipped..]);
            let depth = if self.one_in(2) { MAX_PATH } else { self.below(3) };
            for _ in 0..depth {
                let Some(head) = form.symbols[seam].nonterminal() else { break };
                if form.symbols.len() >= MAX_FORM_LENGTH {
                    break;
                }
                let Some(chosen) =
                    self.pick_if(grammar.rule(head), |&production| sets.body_starts_with(production, Some(next)))
                else {
                    break;
                };
                let body = grammar.body(chosen);
                // Left recursion only postpones the terminal.
                if body[0] != head.into() || self.one_in(4) {
                    form.symbols.splice(seam..=seam, body[opener(body).unwrap_or(0)..].iter().copied());
                }
            }
            return;
        }
    }

    /// Replaces one nonterminal, going on through unit productions.
    fn expand(&mut self, symbols: &mut Vec<Symbol>, at: usize) {
        let grammar = self.grammar;
        self.work += symbols.len();
        for _ in 0..MAX_PATH {
            let Some(production) = symbols[at].nonterminal().and_then(|head| self.pick(grammar.rule(head))) else {
                return;
            };
            let body = grammar.body(production);
            if symbols.len() + body.len() > MAX_FORM_LENGTH {
                return;
            }
            symbols.splice(at..=at, body.iter().copied());
            if body.len() != 1 || self.one_in(8) {
                return;
            }
        }
    }
}
