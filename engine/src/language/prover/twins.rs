//! Moves that take no guessing, between nonterminals that look alike and bodies that are made of such.

use rustc_hash::FxHashMap;

use super::goals::{Goals, Inclusion};
use crate::grammar::{Nonterminal, Production};
use crate::interning::{Names, Sequences};
use crate::language::Side;
use crate::language::proof::{Factor, Pair, form_of};
use crate::{Budget, Exhausted};

/// Classes of nonterminals.
pub(super) struct Twins {
    classes: Vec<u32>,
    /// The target's productions, by their heads and the codes of their bodies.
    productions: FxHashMap<(Nonterminal, Vec<u32>), Production>,
}

/// The same numbers for forms that differ only within the classes.
fn codes(form: impl Iterator<Item = Factor>, classes: &[u32]) -> Vec<u32> {
    let code = |factor| match factor {
        Factor::Terminal(terminal) => 2 * terminal.0,
        Factor::Nonterminal(head) => 2 * classes[head.index()] + 1,
        Factor::Regular(_) => u32::MAX,
    };
    form.map(code).collect()
}

impl Twins {
    /// Twins have one name.
    pub fn by_name(pair: &Pair, source: Side, budget: &Budget) -> Result<Self, Exhausted> {
        let mut names = Names::default();
        Self::new(pair, source, pair.names.iter().map(|name| names.intern(name) as u32).collect(), budget)
    }

    /// Twins have the same rules, up to twins: partition refinement, for as long as the start symbols stay together.
    pub fn by_rules(pair: &Pair, source: Side, budget: &Budget) -> Result<Self, Exhausted> {
        let grammar = &pair.grammar;
        let (mut classes, mut count) = (vec![0; grammar.nonterminals().len()], 1);
        loop {
            budget.spend(4 * grammar.size())?;
            let (mut bodies, mut rules) = (Sequences::default(), Sequences::default());
            let refined = |head: Nonterminal| {
                let useful = grammar.rule(head).iter().filter(|&&production| grammar.is_useful_production(production));
                let coded = useful.map(|&one| codes(grammar.body(one).iter().map(|&symbol| symbol.into()), &classes));
                let mut rule: Vec<u32> = coded.map(|body| bodies.intern(&body) as u32).collect();
                rule.sort_unstable();
                rule.dedup();
                rule.push(classes[head.index()]);
                rules.intern(&rule) as u32
            };
            classes = grammar.nonterminals().map(refined).collect();
            let are_apart = classes[pair.start(Side::Left).index()] != classes[pair.start(Side::Right).index()];
            if are_apart || std::mem::replace(&mut count, rules.lists.len()) == count {
                return Self::new(pair, source, classes, budget);
            }
        }
    }

    fn new(pair: &Pair, source: Side, classes: Vec<u32>, budget: &Budget) -> Result<Self, Exhausted> {
        let grammar = &pair.grammar;
        budget.spend(2 * grammar.size())?;
        let coded = |production| codes(grammar.body(production).iter().map(|&symbol| symbol.into()), &classes);
        let productions = pair.productions(source.other()).map(|one| ((grammar.head(one), coded(one)), one)).collect();
        Ok(Self { classes, productions })
    }

    /// Adds a move if the goal puts a nonterminal within its twin, or a body within the head of its twin.
    pub fn add_move(&self, goals: &mut Goals, goal: usize) -> bool {
        let Inclusion { left, right } = goals.claims[goal].clone();
        let [form] = &right[..] else { return false };
        let [Factor::Nonterminal(head)] = form[..] else { return false };
        if let Some(&production) = self.productions.get(&(head, codes(left.iter().copied(), &self.classes))) {
            let body = form_of(goals.pair.grammar.body(production));
            let parts = left.iter().zip(body).map(|(&own, twin)| goals.goal(vec![own], vec![vec![twin]])).collect();
            goals.add_parts(goal, parts, 0);
            if left.len() != 1 {
                return true;
            }
        }
        if matches!(left[..], [Factor::Nonterminal(own)] if self.classes[own.index()] == self.classes[head.index()]) {
            goals.add_cases(goal, 0, 0);
        }
        !goals.goals[goal].moves.is_empty()
    }

    /// Adds the moves of each goal that arises, until one has none.
    pub fn add_all_moves(&self, goals: &mut Goals, budget: &Budget) -> Result<(), Exhausted> {
        let mut goal = 0;
        while goal < goals.goals.len() && (!goals.is_open(goal) || self.add_move(goals, goal)) {
            goals.pay(budget)?;
            goal += 1;
        }
        Ok(())
    }
}
