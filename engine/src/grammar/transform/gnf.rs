//! Greibach normal form by left corners (after Rosenkrantz), which is polynomial where substitution is exponential.
//!
//! Without ε and units, a word of A starts with the terminal of some `B → a β`, where B is a left corner of A. A new
//! nonterminal A/B, a *rest*, derives the rest of an A that has begun with a B. A is then called the *goal*, and its
//! *openings* are its new bodies, which all start with a terminal.

use rustc_hash::FxHashMap;

use super::{Alternative, Draft, Role, cnf, epsilon, unit};
use crate::grammar::{Grammar, Nonterminal, Production, Symbol};
use crate::{Budget, Error};

/// A production, and what may follow its head.
type User = (Production, Vec<Option<Symbol>>);

/// A/B, and the productions that start with B.
struct Rest {
    name: Nonterminal,
    users: Vec<Production>,
}

struct Builder<'a, 'g> {
    draft: &'a mut Draft<'g>,
    /// The grammar without ε and units.
    old: &'a Grammar,
    budget: &'a Budget,
    /// For each goal: its bodies that start with a terminal.
    openings: FxHashMap<Nonterminal, Vec<Vec<Symbol>>>,
    /// Each A/B that is yet to be filled in, with the productions that start with B.
    pending: Vec<(Nonterminal, Vec<User>)>,
}

pub(super) fn convert(draft: &mut Draft, budget: &Budget) -> Result<(), Error> {
    // 1. Without ε and units, a body that starts with a nonterminal has a second symbol.
    epsilon::remove(draft, budget)?;
    unit::remove(draft, budget)?;
    let old = draft.snapshot();
    let mut builder = Builder { draft, old: &old, budget, openings: FxHashMap::default(), pending: Vec::new() };
    // 2. Replace each rule by its openings.
    for head in old.nonterminals() {
        let is_done =
            |alternative: &Alternative| alternative.body.first().is_none_or(|first| first.terminal().is_some());
        if builder.draft.rule(head).iter().all(is_done) {
            continue;
        }
        let written = builder.draft.take_rule(head);
        let origin = |body: &[Symbol]| written.iter().find(|old| old.body == body).and_then(|old| old.origin);
        let empty = written.iter().filter(|old| old.body.is_empty()).cloned();
        let rule = builder
            .openings(head)?
            .into_iter()
            .map(|body| Alternative { origin: origin(&body), body })
            .chain(empty)
            .collect();
        builder.draft.set_rule(head, rule);
    }
    // 3. Give the rests their rules.
    builder.fill_rests()?;
    // A rule that starts with an undefined symbol has no terminal to start with, so nothing dead can stay.
    draft.remove_unproductive();
    // 4. Only the first symbol of a body may be a terminal.
    cnf::wrap_terminals(draft, |_| 1);
    Ok(())
}

impl Builder<'_, '_> {
    fn openings(&mut self, goal: Nonterminal) -> Result<Vec<Vec<Symbol>>, Error> {
        if let Some(known) = self.openings.get(&goal) {
            return Ok(known.clone());
        }
        let old = self.old;
        // The goal's left corners, each with its A/B. The goal has one only if it is left-recursive.
        let mut corners = vec![goal];
        let mut rests: FxHashMap<Nonterminal, Rest> = FxHashMap::default();
        let mut at = 0;
        while let Some(&corner) = corners.get(at) {
            self.budget.spend(10 * old.rule(corner).len())?;
            for &production in old.rule(corner) {
                let Some(Symbol::Nonterminal(first)) = old.body(production).first().copied() else { continue };
                corners.extend((first != goal && !rests.contains_key(&first)).then_some(first));
                rests
                    .entry(first)
                    .or_insert_with(|| Rest { name: self.draft.add(Role::Part, goal, Vec::new()), users: Vec::new() })
                    .users
                    .push(production);
            }
            at += 1;
        }
        // What may follow a finished corner: nothing if it is the goal, or else its A/B.
        let endings = |corner: Nonterminal| -> Vec<Option<Symbol>> {
            (corner == goal)
                .then_some(None)
                .into_iter()
                .chain(rests.get(&corner).map(|rest| Some(rest.name.into())))
                .collect()
        };
        // From `B → a β` comes `A → a β A/B`.
        let mut bodies = Vec::new();
        for &corner in &corners {
            for body in old.rule(corner).iter().map(|&production| old.body(production)) {
                if !matches!(body, [Symbol::Terminal(_), ..]) {
                    continue;
                }
                for ending in endings(corner) {
                    self.draft.charge(body.len() + 1)?;
                    bodies.push(body.iter().copied().chain(ending).collect());
                }
            }
            if let Some(Rest { name, users }) = rests.get(&corner) {
                self.pending.push((*name, users.iter().map(|&user| (user, endings(old.head(user)))).collect()));
            }
        }
        self.openings.insert(goal, bodies.clone());
        Ok(bodies)
    }

    /// From `C → B X γ` comes `A/B → X γ A/C`, with X replaced by its own openings.
    fn fill_rests(&mut self) -> Result<(), Error> {
        while let Some((rest, users)) = self.pending.pop() {
            let mut rule = Vec::new();
            for (user, endings) in users {
                let body = self.old.body(user);
                let fronts = match body[1] {
                    Symbol::Nonterminal(second) => self.openings(second)?,
                    terminal => vec![vec![terminal]],
                };
                for (front, ending) in fronts.iter().flat_map(|front| endings.iter().map(move |ending| (front, ending)))
                {
                    self.draft.charge(front.len() + body.len())?;
                    rule.push(Alternative::new(
                        front.iter().chain(&body[2..]).chain(ending).copied().collect::<Vec<_>>(),
                    ));
                }
            }
            self.draft.set_rule(rest, rule);
        }
        Ok(())
    }
}
