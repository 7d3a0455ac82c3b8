//! Lower bounds for the nonterminals, found in [`Round`]s. A bound that has all the nonterminal's words is exact.
//!
//! A group of nonterminals that use one another takes one round unless it is self-embedding. If it is, the rounds
//! alternate between the ends, which is enough for many that are regular all the same, such as `S → aSb | aS | Sb | c`.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::{Regulars, add_state};
use crate::automaton::{Sketch, State};
use crate::grammar::Nonterminal;
use crate::language::proof::{Factor, Form, Pivot, Round, replaced};
use crate::{Budget, Exhausted};

/// A self-embedding group of more nonterminals than this gets no bounds.
const MAX_GROUP: usize = 24;
/// The rounds after which a self-embedding group is taken not to be regular, and those that are then kept.
const MAX_ROUNDS: usize = 6;
const KEPT_ROUNDS: usize = 2;
/// A bound that is not exact is given up beyond this many states.
const MAX_BOUND_STATES: usize = 80;

impl Regulars<'_> {
    /// Finds bounds from the leaves of the grammar upwards, as far as the budget goes.
    pub fn bound_nonterminals(&mut self, budget: &Budget) {
        let components = self.grammar.useful_graph().components();
        for (members, growth) in components.members.iter().zip(self.grammar.growth(&components)) {
            let group: Vec<Nonterminal> = members.iter().copied().map(Nonterminal).collect();
            if budget.spend(4 * group.len()).is_err() {
                return;
            }
            let embeds = growth.left && growth.right;
            if !self.grammar.is_useful(group[0]) || embeds && group.len() > MAX_GROUP {
                continue;
            }
            let pivots = match (embeds, growth.right) {
                (true, _) if self.is_unary(&group) => vec![Pivot::Anywhere; group.len() + 2],
                (true, _) => [Pivot::Last, Pivot::First].repeat(MAX_ROUNDS / 2),
                (false, true) => vec![Pivot::First],
                (false, false) => vec![Pivot::Last],
            };
            budget.slice(budget.left() / 2, |part| self.bound_group(&group, &pivots, part));
        }
    }

    /// Whether all the words of the group's members are made of one terminal.
    fn is_unary(&self, group: &[Nonterminal]) -> bool {
        let mut terminals = BTreeSet::new();
        for factor in group.iter().flat_map(|&head| self.bodies(head)).flatten() {
            match (factor, self.exact(factor)) {
                (Factor::Terminal(terminal), _) => drop(terminals.insert(terminal)),
                (_, Some(number)) => terminals.extend(self.dfa(number).moves.iter().flatten().map(|&(label, _)| label)),
                (Factor::Nonterminal(head), _) if group.contains(&head) => {}
                _ => return false,
            }
        }
        terminals.len() <= 1
    }

    /// With the pivot `Anywhere` this is Newton's iteration, which ends within a round for each member (Hopkins and
    /// Kozen, 1999).
    fn bound_group(&mut self, group: &[Nonterminal], pivots: &[Pivot], budget: &Budget) {
        let mut kept = (self.rounds.len(), vec![None; group.len()]);
        for (done, &pivot) in pivots.iter().enumerate() {
            let Ok(round) = self.round(group, pivot, budget) else { break };
            let (mut has_new_exact, mut is_large) = (false, false);
            for &(head, number) in &round.bounds {
                self.lower[head.index()] = Some(number);
            }
            for &(head, number) in &round.bounds {
                if !self.is_exact[head.index()] {
                    let is_exact = self.is_within(&[Factor::Nonterminal(head)], number, budget) == Ok(true);
                    self.is_exact[head.index()] = is_exact;
                    has_new_exact |= is_exact;
                    is_large |= !is_exact && self.dfa(number).accepting.len() > MAX_BOUND_STATES;
                }
            }
            self.rounds.push(round);
            if has_new_exact || done < KEPT_ROUNDS && !is_large {
                kept = (self.rounds.len(), group.iter().map(|head| self.lower[head.index()]).collect());
            }
            if is_large && pivot != Pivot::Anywhere || group.iter().all(|head| self.is_exact[head.index()]) {
                break;
            }
        }
        let (rounds, bounds) = kept;
        self.rounds.truncate(rounds);
        group.iter().zip(bounds).for_each(|(head, bound)| self.lower[head.index()] = bound);
    }

    fn round(&mut self, group: &[Nonterminal], pivot: Pivot, budget: &Budget) -> Result<Round, Exhausted> {
        let mut sketch = Sketch::over(self.grammar.terminal_names());
        let outside = add_state(&mut sketch);
        let states: FxHashMap<Factor, State> =
            group.iter().map(|&head| (Factor::Nonterminal(head), add_state(&mut sketch))).collect();
        for &head in group {
            let own = states[&Factor::Nonterminal(head)];
            for body in self.bodies(head) {
                let places = match pivot {
                    Pivot::First => 0..body.len().min(1),
                    Pivot::Last => body.len().saturating_sub(1)..body.len(),
                    Pivot::Anywhere => 0..body.len(),
                };
                let calls = places.filter_map(|at| Some((replaced(&body, at..at + 1, &[]), *states.get(&body[at])?)));
                let mut paths: Vec<(Form, State)> = calls.collect();
                if paths.is_empty() {
                    paths.push((body, outside));
                }
                for (form, other) in paths {
                    let (from, to) = if pivot == Pivot::First { (other, own) } else { (own, other) };
                    self.add_path(&mut sketch, from, &form, to, budget)?;
                }
            }
        }
        let (linear, mut bounds) = (sketch.finish(), Vec::new());
        for &head in group {
            let (own, mut sketch) = (states[&Factor::Nonterminal(head)], linear.sketch());
            let (from, to) = if pivot == Pivot::First { (outside, own) } else { (own, outside) };
            (sketch.starts, sketch.accepting[to.index()]) = (vec![from], true);
            bounds.extend(self.intern(sketch, budget)?.map(|number| (head, number)));
        }
        Ok(Round { pivot, bounds })
    }
}
