//! What only an editor asks of a grammar: to explain a finding, to offer a fix for it, and to carry it over an edit.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::{Grammar, Ll1Conflict, Lookahead, Nonterminal, Production, Repair, Symbol, Terminal, Witness};

/// An input longer than this explains nothing.
const MAX_EXAMPLE_LENGTH: u64 = 200;

/// # For editors
impl Grammar {
    /// The repairs whose pattern the witness shows.
    pub fn repairs(&self, witness: &Witness) -> Vec<Repair> {
        self.matching_repairs(witness)
    }

    /// The production here that has the same names as `production` has in `other`.
    pub fn counterpart(&self, other: &Grammar, production: Production) -> Option<Production> {
        let head = self.nonterminal(other.name(other.head(production)))?;
        let body: Vec<Symbol> =
            other.body(production).iter().map(|&symbol| self.same_symbol(other, symbol)).collect::<Option<_>>()?;
        let earlier = other.rule(other.head(production)).iter().take_while(|&&earlier| earlier != production);
        let repeats = earlier.filter(|&&earlier| other.body(earlier) == other.body(production)).count();
        self.rule(head).iter().copied().filter(|&candidate| self.body(candidate) == body).nth(repeats)
    }

    /// Terminals after which a top-down parser must choose between the conflict's pair, seeing its example next.
    ///
    /// There are none if the choice lies in a useless part of the grammar or behind hundreds of terminals.
    pub fn input_before(&self, conflict: &Ll1Conflict) -> Option<Vec<Terminal>> {
        let (top, mut steps) = match conflict.first_first {
            true => (conflict.nonterminal, Vec::new()),
            false => self.place_followed_by(conflict.nonterminal, conflict.example)?,
        };
        if !self.is_useful(top) {
            return None;
        }
        steps.splice(0..0, self.prefixes().path(self, top));
        let before = steps.iter().flat_map(|&(production, at)| &self.body(production)[..at as usize]);
        self.shortest_word(&before.copied().collect::<Vec<Symbol>>(), MAX_EXAMPLE_LENGTH)
    }

    /// A nonterminal, and a path from it down to `target`, along which `lookahead` really comes next.
    fn place_followed_by(
        &self,
        target: Nonterminal,
        lookahead: Lookahead,
    ) -> Option<(Nonterminal, Vec<(Production, u32)>)> {
        let sets = self.lookaheads().ok()?;
        // Each step is a place, and the step below it.
        let mut steps: Vec<((Production, u32), Option<usize>)> = Vec::new();
        let mut seen = FxHashSet::from_iter([target]);
        let mut queue = VecDeque::from([(target, None)]);
        let (top, highest) = 'search: loop {
            let (nonterminal, below) = queue.pop_front()?;
            if lookahead.is_none() && self.starts().any(|start| start == nonterminal) {
                break (nonterminal, below);
            }
            for &(production, at) in self.uses(nonterminal).iter().filter(|place| self.is_useful_production(place.0)) {
                let (head, rest) = (self.head(production), &self.body(production)[at as usize + 1..]);
                steps.push(((production, at), below));
                if self.leading(rest).iter().any(|&symbol| sets.starts_with(symbol, lookahead)) {
                    break 'search (head, Some(steps.len() - 1));
                }
                if self.all_nullable(rest) && seen.insert(head) {
                    queue.push_back((head, Some(steps.len() - 1)));
                }
            }
        };
        Some((top, std::iter::successors(highest, |&step| steps[step].1).map(|step| steps[step].0).collect()))
    }
}
