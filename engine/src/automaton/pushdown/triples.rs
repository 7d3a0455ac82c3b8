//! The triple construction, for any machine with a stack: `p X q` derives what it reads from `p` to `q` in popping `X`.
//!
//! A triple is looked for only where a run can need it, and made only once it derives a word. Long pushes are taken a
//! symbol at a time, so the cost is at most cubic in the states.

use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

use crate::automaton::Letter;
use crate::grammar::{Grammar, GrammarBuilder, Nonterminal, Symbol, Terminal};
use crate::graph::Lists;
use crate::interning::{Names, Strings};
use crate::{Budget, Refusal};

/// About 400 MiB of tables.
const MAX_ENTRIES: usize = 4_000_000;

/// Strings of stack symbols, each numbered once. String 0 is empty, and any other is a top symbol over a shorter one.
#[derive(Default)]
pub(crate) struct Stacks(IndexSet<(u32, u32), FxBuildHasher>);

impl Stacks {
    /// The symbols, top first, over the string `below`.
    pub fn string(&mut self, symbols: impl DoubleEndedIterator<Item = u32>, below: u32) -> u32 {
        symbols.rev().fold(below, |rest, top| self.0.insert_full((top, rest)).0 as u32 + 1)
    }

    fn split(&self, string: u32) -> Option<(u32, u32)> {
        Some(self.0[string.checked_sub(1)? as usize])
    }

    fn symbols(&self, string: u32) -> impl Iterator<Item = u32> {
        std::iter::successors(self.split(string), |&(_, rest)| self.split(rest)).map(|(top, _)| top)
    }
}

/// A move that pops exactly one symbol.
#[derive(Clone, Copy)]
pub(crate) struct Step {
    pub label: Option<Letter>,
    pub to: u32,
    pub push: u32,
    /// What it stands for in the caller's terms; nothing if it is only scaffolding.
    pub tag: Option<u32>,
}

pub(crate) trait Machine {
    fn steps(&mut self, state: u32, top: u32, stacks: &mut Stacks, budget: &Budget) -> Result<Vec<Step>, Refusal>;
    /// Whether a run may end here, with the stack empty.
    fn accepts(&self, state: u32) -> bool;
    /// A name for the triple that pops these symbols, and perhaps more.
    fn name(&self, from: u32, popped: &[u32], to: u32) -> String;
}

#[derive(Clone, Copy)]
struct Rule {
    head: u32,
    label: Option<Letter>,
    tag: Option<u32>,
    first: Option<u32>,
    last: Option<u32>,
}

/// What is to be done with each triple of a goal.
#[derive(Clone, Copy)]
enum Waiter {
    /// Go on to pop the rest of this goal's string.
    Continue { goal: u32, rest: u32 },
    /// It ends a rule for this goal.
    Finish { goal: u32, label: Option<Letter>, tag: Option<u32>, first: Option<u32> },
}

#[derive(Default)]
struct Goal {
    triples: Vec<u32>,
    waiters: Vec<Waiter>,
}

#[derive(Default)]
struct Table {
    stacks: Stacks,
    /// By state, and the string to pop.
    goals: IndexMap<(u32, u32), Goal, FxBuildHasher>,
    /// A goal, and the state in which it is met.
    triples: IndexSet<(u32, u32), FxBuildHasher>,
    rules: Vec<Rule>,
    tasks: Vec<(Waiter, u32)>,
    waiting: usize,
}

pub(crate) struct Outcome {
    pub grammar: Grammar,
    /// For each production, the tag of its step.
    pub tags: Vec<Option<u32>>,
    /// The tags of the steps that some run takes, and of those that an accepting run takes.
    pub taken: Vec<u32>,
    pub useful: Vec<u32>,
}

/// The grammar of the runs that begin in one of `starts` with the `initial` stack. It has only useful triples.
pub(crate) fn grammar_of(
    machine: &mut impl Machine,
    starts: &[u32],
    initial: &[u32],
    letters: &Arc<Names>,
    budget: &Budget,
) -> Result<Outcome, Refusal> {
    let mut table = Table::default();
    let initial = table.stacks.string(initial.iter().copied(), 0);
    table.goals.extend(starts.iter().map(|&start| ((start, initial), Goal::default())));
    let roots = table.goals.len();
    let taken = table.fill(machine, budget)?;
    let ends = table.goals[..roots].values().flat_map(|goal| goal.triples.iter().copied());
    let roots: Vec<u32> = ends.filter(|&triple| machine.accepts(table.triples[triple as usize].1)).collect();
    let rules = Lists::group(table.triples.len(), table.rules.drain(..).map(|rule| (rule.head as usize, rule)));
    let parts = |triple: usize| rules[triple].iter().flat_map(|rule| rule.first.into_iter().chain(rule.last));
    let is_useful = crate::graph::spread(rules.len(), roots.clone(), parts);
    let useful =
        rules.items().iter().filter(|rule| is_useful[rule.head as usize]).filter_map(|rule| rule.tag).collect();
    let (grammar, tags) = table.write(machine, &rules, &roots, letters, budget)?;
    Ok(Outcome { grammar, tags, taken, useful })
}

impl Table {
    fn fill(&mut self, machine: &mut impl Machine, budget: &Budget) -> Result<Vec<u32>, Refusal> {
        let (mut taken, mut next) = (Vec::new(), 0);
        while let Some((&(state, string), _)) = self.goals.get_index(next) {
            let goal = next as u32;
            next += 1;
            match self.stacks.split(string) {
                None => self.conclude(goal, state, Rule { head: 0, label: None, tag: None, first: None, last: None }),
                Some((top, 0)) => {
                    for Step { label, to, push, tag } in machine.steps(state, top, &mut self.stacks, budget)? {
                        taken.extend(tag);
                        self.wait(to, push, Waiter::Finish { goal, label, tag, first: None }, budget)?;
                    }
                }
                Some((top, rest)) => {
                    let alone = self.stacks.string([top].into_iter(), 0);
                    self.wait(state, alone, Waiter::Continue { goal, rest }, budget)?;
                }
            }
            while let Some((waiter, triple)) = self.tasks.pop() {
                self.charge(budget)?;
                let end = self.triples[triple as usize].1;
                match waiter {
                    Waiter::Continue { goal, rest } => self.wait(
                        end,
                        rest,
                        Waiter::Finish { goal, label: None, tag: None, first: Some(triple) },
                        budget,
                    )?,
                    Waiter::Finish { goal, label, tag, first } => {
                        self.conclude(goal, end, Rule { head: 0, label, tag, first, last: Some(triple) })
                    }
                }
            }
        }
        Ok(taken)
    }

    fn charge(&self, budget: &Budget) -> Result<(), Refusal> {
        if self.rules.len() + self.waiting + self.tasks.len() + self.stacks.0.len() > MAX_ENTRIES {
            return Err(Refusal::TooLarge { limit: MAX_ENTRIES, unit: "productions" });
        }
        Ok(budget.spend(12)?)
    }

    fn wait(&mut self, state: u32, string: u32, waiter: Waiter, budget: &Budget) -> Result<(), Refusal> {
        let goal = self.goals.entry((state, string)).or_default();
        goal.waiters.push(waiter);
        self.waiting += 1;
        self.tasks.extend(goal.triples.iter().map(|&triple| (waiter, triple)));
        self.charge(budget)
    }

    fn conclude(&mut self, goal: u32, end: u32, rule: Rule) {
        let (triple, is_new) = self.triples.insert_full((goal, end));
        self.rules.push(Rule { head: triple as u32, ..rule });
        if is_new {
            let goal = &mut self.goals[goal as usize];
            goal.triples.push(triple as u32);
            self.tasks.extend(goal.waiters.iter().map(|&waiter| (waiter, triple as u32)));
        }
    }

    /// The state that a triple starts from, and the first few symbols that it pops.
    fn goal_of(&self, triple: u32) -> (u32, Vec<u32>) {
        let (state, string) =
            self.goals.get_index(self.triples[triple as usize].0 as usize).map_or((0, 0), |goal| *goal.0);
        (state, self.stacks.symbols(string).take(3).collect())
    }

    /// Scaffolding is written in place, so that short pushes give the productions that a textbook would.
    fn write(
        &self,
        machine: &impl Machine,
        rules: &Lists<Rule>,
        roots: &[u32],
        letters: &Arc<Names>,
        budget: &Budget,
    ) -> Result<(Grammar, Vec<Option<u32>>), Refusal> {
        let popped = |triple: u32| self.goal_of(triple).1.len();
        let in_place = |triple: u32| match rules[triple as usize] {
            [only] if only.tag.is_none() => {
                (popped(triple) != 1 || only.last.is_some_and(|last| popped(last) == 0)).then_some(only)
            }
            _ => None,
        };
        let mut named: IndexSet<u32, FxBuildHasher> = IndexSet::default();
        let (mut productions, mut bodies) = (Vec::new(), Lists::default());
        let mut own: Vec<Rule> =
            roots.iter().map(|&root| Rule { head: 0, label: None, tag: None, first: None, last: Some(root) }).collect();
        for head in 0.. {
            for rule in own {
                let pair = rule.last.filter(|&last| rule.first.is_none() && popped(last) == 2);
                let split = pair.map(|pair| {
                    rules[pair as usize].iter().map(|half| Rule { first: half.first, last: half.last, ..rule })
                });
                for rule in split.into_iter().flatten().chain(pair.is_none().then_some(rule)) {
                    let mut body: Vec<Symbol> = rule.label.iter().map(|letter| Terminal(letter.0).into()).collect();
                    let mut pending: Vec<u32> = rule.last.into_iter().chain(rule.first).collect();
                    while let Some(triple) = pending.pop() {
                        budget.spend(4)?;
                        match in_place(triple) {
                            Some(only) => {
                                body.extend(only.label.map(|letter| Symbol::from(Terminal(letter.0))));
                                pending.extend(only.last.into_iter().chain(only.first));
                            }
                            None => body.push(Nonterminal::at(1 + named.insert_full(triple).0).into()),
                        }
                    }
                    bodies.push(body);
                    productions.push((Nonterminal(head), rule.tag));
                }
            }
            let Some(&triple) = named.get_index(head as usize) else { break };
            own = rules[triple as usize].to_vec();
        }
        let name = |&triple: &u32| {
            let (from, popped) = self.goal_of(triple);
            machine.name(from, &popped, self.triples[triple as usize].1)
        };
        let names: Strings = std::iter::once("S".into()).chain(named.iter().map(name)).collect();
        let mut builder = GrammarBuilder::with_names(letters.clone(), names.made_distinct());
        let mut tags = Vec::new();
        for ((head, tag), body) in productions.into_iter().zip(bodies.iter()) {
            if builder.production(head, body).index() == tags.len() {
                tags.push(tag);
            }
        }
        Ok((builder.finish(Nonterminal(0)), tags))
    }
}
