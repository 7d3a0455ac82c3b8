//! Reachable and dead states, shortest words, and nondeterminism. Linear time.

use std::collections::VecDeque;

use super::{Automaton, Letter, Move, State};
use crate::graph::{self, Lists};
use crate::{Budget, Exhausted};

/// Shortest paths from the start states, and to the final ones.
#[derive(Clone, Debug)]
pub(super) struct Reach {
    forward: Paths,
    backward: Paths,
}

/// For each state that was reached, its distance in letters and the move that got there.
#[derive(Clone, Debug)]
struct Paths(Vec<Option<(u32, Option<Move>)>>);

impl Paths {
    /// Breadth first, with ε-moves free.
    fn new<'a>(
        states: usize,
        roots: impl Iterator<Item = State>,
        moves: impl Fn(State) -> &'a [Move],
        far_end: fn(&Move) -> State,
    ) -> Self {
        let mut paths = vec![None; states];
        let mut queue: VecDeque<(State, u32, Option<Move>)> = roots.map(|root| (root, 0, None)).collect();
        while let Some((state, distance, by)) = queue.pop_front() {
            if paths[state.index()].is_some() {
                continue;
            }
            paths[state.index()] = Some((distance, by));
            for step in moves(state).iter().filter(|step| paths[far_end(step).index()].is_none()) {
                match step.label {
                    None => queue.push_front((far_end(step), distance, Some(*step))),
                    Some(_) => queue.push_back((far_end(step), distance + 1, Some(*step))),
                }
            }
        }
        Self(paths)
    }

    /// The letters from the state back to a root.
    fn letters(&self, state: State, near_end: fn(&Move) -> State) -> Option<Vec<Letter>> {
        let steps = std::iter::successors(self.0[state.index()]?.1, |step| self.0[near_end(step).index()]?.1);
        Some(steps.filter_map(|step| step.label).collect())
    }
}

/// Moves out of one state between which the next letter does not decide.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Choice {
    /// Several moves on one letter; or an ε-move, followed by the state's other moves.
    pub moves: Vec<Move>,
}

/// # Reachability and runs
impl Automaton {
    fn reach(&self) -> &Reach {
        self.reach.get_or_init(|| {
            let count = self.states().len();
            let incoming = Lists::group(count, self.moves().iter().map(|&step| (step.to.index(), step)));
            Reach {
                forward: Paths::new(
                    count,
                    self.starts().iter().copied(),
                    |state| self.moves_from(state),
                    |step| step.to,
                ),
                backward: Paths::new(count, self.finals(), |state| &incoming[state.index()], |step| step.from),
            }
        })
    }

    pub(crate) fn reached_from(&self, roots: &[State]) -> Vec<bool> {
        let next = |state: usize| self.moves_from(State::at(state)).iter().map(|step| step.to.0);
        graph::spread(self.states().len(), roots.iter().map(|root| root.0).collect(), next)
    }

    pub(crate) fn reaching_finals(&self) -> Vec<bool> {
        let incoming =
            Lists::group(self.states().len(), self.moves().iter().map(|step| (step.to.index(), step.from.0)));
        incoming.reachable(self.finals().map(State::index))
    }

    /// The length of a shortest word that leads from it to a final state.
    pub(crate) fn distance_to_final(&self, state: State) -> Option<usize> {
        self.reach().backward.0[state.index()].map(|(distance, _)| distance as usize)
    }

    /// Whether some word leads to it from a start state.
    pub fn is_reachable(&self, state: State) -> bool {
        self.reach().forward.0[state.index()].is_some()
    }

    /// Whether some word leads from it to a final state.
    pub fn is_productive(&self, state: State) -> bool {
        self.reach().backward.0[state.index()].is_some()
    }

    /// A shortest word that leads to it from a start state.
    pub fn word_to(&self, state: State) -> Option<Vec<Letter>> {
        let mut word = self.reach().forward.letters(state, |step| step.from)?;
        word.reverse();
        Some(word)
    }

    /// A shortest word that leads from it to a final state.
    pub fn word_from(&self, state: State) -> Option<Vec<Letter>> {
        self.reach().backward.letters(state, |step| step.to)
    }

    /// The sets of states that it can be in before each letter and after the last, ending early with an empty one.
    pub fn run(&self, word: &[Letter]) -> Vec<Vec<State>> {
        self.run_within(word, &Budget::steps(u64::MAX)).unwrap_or_default()
    }

    /// The same, unless the sets are too large for the budget. They can have all the states, for each letter.
    pub fn run_within(&self, word: &[Letter], budget: &Budget) -> Result<Vec<Vec<State>>, Exhausted> {
        let mut entered_at = vec![usize::MAX; self.states().len()];
        let mut sets: Vec<Vec<State>> = Vec::new();
        let mut pending = self.starts().to_vec();
        loop {
            let mut set = Vec::new();
            while let Some(state) = pending.pop() {
                if std::mem::replace(&mut entered_at[state.index()], sets.len()) != sets.len() {
                    set.push(state);
                    pending.extend(
                        self.moves_from(state).iter().take_while(|step| step.label.is_none()).map(|step| step.to),
                    );
                }
            }
            set.sort_unstable();
            let next = if set.is_empty() { None } else { word.get(sets.len()).copied() };
            let moves = set.iter().flat_map(|&state| self.moves_from(state));
            budget.spend(2 * set.len() + moves.clone().count())?;
            pending.extend(moves.filter(|step| next.is_some() && step.label == next).map(|step| step.to));
            sets.push(set);
            if next.is_none() {
                return Ok(sets);
            }
        }
    }

    /// The first choice that makes this state nondeterministic, if it has any.
    pub fn choice_at(&self, state: State) -> Option<Choice> {
        let moves = self.moves_from(state);
        if moves.first()?.label.is_none() {
            return Some(Choice { moves: moves.to_vec() });
        }
        let rivals = moves.chunk_by(|a, b| a.label == b.label).find(|same| same.len() > 1)?;
        Some(Choice { moves: rivals.to_vec() })
    }

    /// Whether it has at most one start state, no ε-move, and at most one move for each state and letter.
    pub fn is_deterministic(&self) -> bool {
        self.starts().len() <= 1 && self.states().all(|state| self.choice_at(state).is_none())
    }
}
