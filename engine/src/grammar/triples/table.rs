//! Finds the triples and their rules, top-down with a table of goals.
//!
//! A *goal* `[p γ _]` asks in which states the machine can be once it has popped the string `γ`, starting from `p`. Each
//! answer `q` is a triple `[p γ q]`. A goal is posed once, and whoever needs it waits there for each of its answers.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

use super::{Stacks, Step};
use crate::grammar::Terminal;
use crate::graph::Lists;
use crate::{Budget, Error};

/// About 400 MiB of tables.
const MAX_ENTRIES: usize = 4_000_000;

/// The body `label first last` of a triple. Any part may be missing.
#[derive(Clone, Copy, Default)]
pub(super) struct Body {
    pub label: Option<Terminal>,
    pub first: Option<u32>,
    pub last: Option<u32>,
    /// The tag of the step that it stands for.
    pub tag: Option<u32>,
}

impl Body {
    /// Its triples, from left to right.
    pub fn parts(self) -> impl DoubleEndedIterator<Item = u32> {
        self.first.into_iter().chain(self.last)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Goal {
    pub from: u32,
    pub string: u32,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Answer {
    goal: u32,
    to: u32,
}

/// What is to be done with each triple of the goal at which it waits.
#[derive(Clone, Copy)]
enum Waiter {
    /// Go on to pop the rest of this goal's string.
    Continue { goal: u32, rest: u32 },
    /// The triple is the last part of a body for this goal.
    Finish { goal: u32, label: Option<Terminal>, tag: Option<u32>, first: Option<u32> },
}

#[derive(Default)]
struct Progress {
    triples: Vec<u32>,
    waiters: Vec<Waiter>,
}

#[derive(Default)]
pub(super) struct Table {
    pub stacks: Stacks,
    /// The tags of the steps that some run takes.
    pub taken: Vec<u32>,
    goals: IndexMap<Goal, Progress, FxBuildHasher>,
    triples: IndexSet<Answer, FxBuildHasher>,
    /// Each head with one of its bodies.
    rules: Vec<(u32, Body)>,
    /// Each waiter with a triple that it has yet to see.
    tasks: Vec<(Waiter, u32)>,
    waiting: usize,
}

impl Table {
    /// Poses a goal for [`Self::fill`] to answer.
    pub fn pose(&mut self, from: u32, symbols: &[u32]) {
        let string = self.stacks.string(symbols.iter().copied());
        self.goals.entry(Goal { from, string }).or_default();
    }

    pub fn goal_count(&self) -> usize {
        self.goals.len()
    }

    /// The triples of the first so many goals.
    pub fn answers(&self, goals: usize) -> impl Iterator<Item = u32> {
        self.goals[..goals].values().flat_map(|progress| progress.triples.iter().copied())
    }

    pub fn goal_of(&self, triple: u32) -> Goal {
        self.goals.keys()[self.triples[triple as usize].goal as usize]
    }

    /// The state in which a triple ends.
    pub fn end_of(&self, triple: u32) -> u32 {
        self.triples[triple as usize].to
    }

    /// Answers the goals, and all that they lead to. Returns the bodies of each triple.
    pub fn fill(
        &mut self,
        mut steps: impl FnMut(u32, u32, &mut Stacks) -> Result<Vec<Step>, Error>,
        budget: &Budget,
    ) -> Result<Lists<Body>, Error> {
        let mut goal = 0;
        while let Some((&Goal { from, string }, _)) = self.goals.get_index(goal as usize) {
            match self.stacks.split(string) {
                // Nothing to pop: [p ε p] → ε.
                None => self.conclude(goal, from, Body::default()),
                // One symbol: [p X q] → a [r γ q], for each move from p to r that reads a and replaces X by γ.
                Some((top, Stacks::EMPTY)) => {
                    for Step { label, to, push, tag } in steps(from, top, &mut self.stacks)? {
                        self.taken.extend(tag);
                        self.wait(to, push, Waiter::Finish { goal, label, tag, first: None }, budget)?;
                    }
                }
                // Several: [p Xγ q] → [p X r] [r γ q], for each r in which the first can end.
                Some((top, rest)) => {
                    let alone = self.stacks.string([top].into_iter());
                    self.wait(from, alone, Waiter::Continue { goal, rest }, budget)?;
                }
            }
            self.serve_waiters(budget)?;
            goal += 1;
        }
        Ok(Lists::group(self.triples.len(), self.rules.drain(..).map(|(head, body)| (head as usize, body))))
    }

    fn serve_waiters(&mut self, budget: &Budget) -> Result<(), Error> {
        while let Some((waiter, triple)) = self.tasks.pop() {
            self.charge(budget)?;
            let end = self.end_of(triple);
            match waiter {
                Waiter::Continue { goal, rest } => {
                    let finish = Waiter::Finish { goal, label: None, tag: None, first: Some(triple) };
                    self.wait(end, rest, finish, budget)?;
                }
                Waiter::Finish { goal, label, tag, first } => {
                    self.conclude(goal, end, Body { label, tag, first, last: Some(triple) });
                }
            }
        }
        Ok(())
    }

    fn charge(&self, budget: &Budget) -> Result<(), Error> {
        if self.rules.len() + self.waiting + self.tasks.len() + self.stacks.0.len() > MAX_ENTRIES {
            return Err(Error::TooLarge { limit: MAX_ENTRIES, unit: "productions" });
        }
        Ok(budget.spend(12)?)
    }

    fn wait(&mut self, from: u32, string: u32, waiter: Waiter, budget: &Budget) -> Result<(), Error> {
        let progress = self.goals.entry(Goal { from, string }).or_default();
        progress.waiters.push(waiter);
        self.waiting += 1;
        self.tasks.extend(progress.triples.iter().map(|&triple| (waiter, triple)));
        self.charge(budget)
    }

    fn conclude(&mut self, goal: u32, to: u32, body: Body) {
        let (triple, is_new) = self.triples.insert_full(Answer { goal, to });
        self.rules.push((triple as u32, body));
        if is_new {
            let progress = &mut self.goals[goal as usize];
            progress.triples.push(triple as u32);
            self.tasks.extend(progress.waiters.iter().map(|&waiter| (waiter, triple as u32)));
        }
    }

    /// The first three symbols that a triple pops, which are enough to tell none, one and two from more.
    pub fn popped(&self, triple: u32) -> impl Iterator<Item = u32> {
        self.stacks.symbols(self.goal_of(triple).string).take(3)
    }

    /// The body as a textbook has it: if it pushes two symbols, once for each state between their two triples.
    pub fn with_pair_split(&self, body: Body, bodies: &Lists<Body>) -> Vec<Body> {
        match (body.first, body.last) {
            (None, Some(pair)) if self.popped(pair).count() == 2 => {
                bodies[pair as usize].iter().map(|half| Body { first: half.first, last: half.last, ..body }).collect()
            }
            _ => vec![body],
        }
    }
}
