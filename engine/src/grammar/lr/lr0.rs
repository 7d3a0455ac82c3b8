//! The LR(0) automaton of `accept → start end`, which is Bison's. Its first states are one for each start symbol.
//!
//! The cost is the sum of the states' closures. It can be exponential, so it is charged to a budget.

use rustc_hash::FxHashMap;

use crate::grammar::items::{Code, DONE, Items};
use crate::grammar::{Grammar, Production, bits};
use crate::graph::{Graph, Lists};
use crate::{Budget, Exhausted};

/// 128 MiB of transitions.
const MAX_TRANSITIONS: usize = 1 << 24;
const UNSEEN: u32 = u32::MAX;

pub(crate) type State = u32;

#[derive(Debug)]
pub(crate) struct Lr0 {
    pub items: Items,
    pub kernels: Lists<u32>,
    /// By rising code, so terminals come first.
    pub transitions: Lists<(Code, State)>,
    /// In the grammar's order.
    pub reductions: Lists<Production>,
}

impl Lr0 {
    pub fn new(grammar: &Grammar, budget: &Budget) -> Result<Self, Exhausted> {
        let items = Items::for_lr(grammar);
        let (mut kernels, mut transitions, mut reductions) = (Lists::default(), Lists::default(), Lists::default());
        for initial in items.initials() {
            kernels.push([initial]);
        }
        // Most kernels are a single item, and those need no hashing.
        let mut by_item = vec![UNSEEN; items.len()];
        let mut by_kernel: FxHashMap<Box<[u32]>, State> = FxHashMap::default();
        let mut closure = Closure::new(grammar);
        let mut advanced: Vec<Vec<u32>> = vec![Vec::new(); items.symbols];
        let (mut codes, mut finished) = (Vec::new(), Vec::new());
        let mut code_set = vec![0u64; items.symbols.div_ceil(64)];
        while transitions.len() < kernels.len() {
            // 1. CLOSURE of the next kernel.
            let members = closure.of(grammar, &items, &kernels[transitions.len()]);
            budget.spend(members.len() + 4)?;
            if transitions.items().len() + kernels.items().len() > MAX_TRANSITIONS {
                return Err(Exhausted);
            }
            // 2. Its finished items are reductions. The others advance over their next symbol.
            for &item in members {
                match items.next(item) {
                    DONE => finished.extend(items.production(item)),
                    code => {
                        codes.extend(advanced[code as usize].is_empty().then_some(code));
                        advanced[code as usize].push(item + 1);
                    }
                }
            }
            sort_distinct(&mut codes, &mut code_set);
            finished.sort_unstable();
            reductions.push(finished.drain(..));
            // 3. GOTO: the items that advanced over one symbol are a kernel, known or new.
            transitions.push(codes.drain(..).map(|code| {
                let kernel = &mut advanced[code as usize];
                kernel.sort_unstable();
                let target = if let [item] = kernel[..] {
                    if by_item[item as usize] == UNSEEN {
                        by_item[item as usize] = kernels.push([item]) as State;
                    }
                    by_item[item as usize]
                } else if let Some(&known) = by_kernel.get(&kernel[..]) {
                    known
                } else {
                    by_kernel.insert(kernel[..].into(), kernels.len() as State);
                    kernels.push(kernel.iter().copied()) as State
                };
                kernel.clear();
                (code, target)
            }));
        }
        Ok(Self { items, kernels, transitions, reductions })
    }

    pub fn states(&self) -> usize {
        self.kernels.len()
    }

    /// The place in `transitions.items()` of the transition on `code`.
    #[inline]
    pub fn edge(&self, state: State, code: Code) -> Option<usize> {
        let found = self.transitions[state as usize].binary_search_by_key(&code, |&(code, _)| code).ok()?;
        Some(self.transitions.range(state as usize).start + found)
    }

    #[inline]
    pub fn goto(&self, state: State, code: Code) -> Option<State> {
        self.edge(state, code).map(|edge| self.transitions.items()[edge].1)
    }

    /// The place in `reductions.items()` of this reduction.
    #[inline]
    pub fn reduction(&self, state: State, production: Production) -> Option<usize> {
        let found = self.reductions[state as usize].binary_search(&production).ok()?;
        Some(self.reductions.range(state as usize).start + found)
    }

    /// Each reduction of the state, with its place in `reductions.items()`.
    pub fn reductions_of(&self, state: State) -> impl Iterator<Item = (usize, Production)> + Clone {
        self.reductions.range(state as usize).zip(self.reductions[state as usize].iter().copied())
    }

    /// The symbols on which both states have a transition, with the two targets.
    pub fn joint_transitions(&self, [left, right]: [State; 2]) -> impl Iterator<Item = (Code, [State; 2])> {
        let swap = self.transitions[left as usize].len() > self.transitions[right as usize].len();
        let (few, many) = if swap { (right, left) } else { (left, right) };
        self.transitions[few as usize].iter().filter_map(move |&(code, near)| {
            let far = self.goto(many, code)?;
            Some((code, if swap { [far, near] } else { [near, far] }))
        })
    }

    pub fn predecessors(&self) -> Graph {
        let edges = self.transitions.iter().zip(0..);
        Graph::group(self.states(), edges.flat_map(|(row, from)| row.iter().map(move |&(_, to)| (to as usize, from))))
    }
}

/// Sorts through the empty bit set `scratch` when the numbers are many enough to make that quicker.
fn sort_distinct(numbers: &mut Vec<u32>, scratch: &mut [u64]) {
    if numbers.len() < scratch.len() {
        return numbers.sort_unstable();
    }
    for number in numbers.drain(..) {
        bits::set(scratch, number as usize, true);
    }
    numbers.extend(bits::members(scratch).map(|number| number as u32));
    scratch.fill(0);
}

/// Scratch space for closing kernels.
pub(crate) struct Closure {
    members: Vec<u32>,
    predicted_in: Vec<u32>,
    round: u32,
}

impl Closure {
    pub fn new(grammar: &Grammar) -> Self {
        Self { members: Vec::new(), predicted_in: vec![0; grammar.nonterminals().len()], round: 0 }
    }

    /// The kernel, then the items that it predicts.
    pub fn of(&mut self, grammar: &Grammar, items: &Items, kernel: &[u32]) -> &[u32] {
        self.round += 1;
        self.members.clear();
        self.members.extend(kernel);
        let mut at = 0;
        while let Some(&item) = self.members.get(at) {
            at += 1;
            if let Some(wanted) = items.nonterminal(items.next(item))
                && std::mem::replace(&mut self.predicted_in[wanted.index()], self.round) != self.round
            {
                self.members.extend(grammar.rule(wanted).iter().map(|&production| items.first(production)));
            }
        }
        &self.members
    }
}
