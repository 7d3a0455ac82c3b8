//! Hopcroft's partition refinement, in O(m log n) for m moves whatever the alphabet, since missing moves stay missing.
//!
//! A nondeterministic automaton goes through the subset construction first, which may be exponential.

use super::subsets::Subsets;
use super::{Automaton, Letter, Sketch, State};
use crate::graph::Lists;
use crate::{Budget, Error, Exhausted};

/// The class of a state that takes no part.
const NONE: u32 = u32::MAX;

/// The states `from..to` of the partition's order, of which the first `marked` are to be split off.
#[derive(Clone, Copy)]
struct Block {
    from: u32,
    to: u32,
    marked: u32,
}

/// A state's block, and its place in the partition's order.
#[derive(Clone, Copy)]
struct Seat {
    block: u32,
    place: u32,
}

struct Partition {
    order: Vec<u32>,
    seats: Vec<Seat>,
    blocks: Vec<Block>,
    /// The blocks that have a marked state.
    touched: Vec<u32>,
}

impl Partition {
    fn new(states: usize, groups: [Vec<u32>; 2]) -> Self {
        let seats = vec![Seat { block: NONE, place: 0 }; states];
        let mut this = Self { order: groups.concat(), seats, blocks: Vec::new(), touched: Vec::new() };
        let mut from = 0;
        for group in groups.iter().filter(|group| !group.is_empty()) {
            for (&state, place) in group.iter().zip(from..) {
                this.seats[state as usize] = Seat { block: this.blocks.len() as u32, place };
            }
            this.blocks.push(Block { from, to: from + group.len() as u32, marked: 0 });
            from += group.len() as u32;
        }
        this
    }

    /// Each state is marked at most once between splits, since it has one move on a letter.
    #[inline]
    fn mark(&mut self, state: u32) {
        let seat = self.seats[state as usize];
        let block = &mut self.blocks[seat.block as usize];
        if block.to - block.from == 1 {
            return;
        }
        if block.marked == 0 {
            self.touched.push(seat.block);
        }
        let front = block.from + block.marked;
        block.marked += 1;
        let displaced = std::mem::replace(&mut self.order[front as usize], state);
        self.order[seat.place as usize] = displaced;
        self.seats[displaced as usize].place = seat.place;
        self.seats[state as usize].place = front;
    }

    /// The smaller half of each touched block becomes a new one, which is why each move is seen log n times.
    fn split(&mut self, pending: &mut Vec<u32>) {
        while let Some(touched) = self.touched.pop() {
            let number = self.blocks.len() as u32;
            let block = &mut self.blocks[touched as usize];
            let cut = block.from + std::mem::take(&mut block.marked);
            let (from, to) = match cut {
                _ if cut == block.to => continue,
                _ if cut - block.from <= block.to - cut => (std::mem::replace(&mut block.from, cut), cut),
                _ => (cut, std::mem::replace(&mut block.to, cut)),
            };
            self.order[from as usize..to as usize].iter().for_each(|&state| self.seats[state as usize].block = number);
            self.blocks.push(Block { from, to, marked: 0 });
            pending.push(number);
        }
    }
}

/// For an automaton with no choice between moves: the class of each state that the roots reach and that is not dead.
fn refine(dfa: &Automaton, roots: &[State], budget: &Budget) -> Result<Vec<u32>, Exhausted> {
    budget.spend(dfa.size())?;
    let count = dfa.states().len();
    // 1. Leave out the unreachable and the dead states, and begin with two blocks: the final states and the others.
    let reached = dfa.reached_from(roots);
    let live = dfa.moves().iter().filter(|step| reached[step.from.index()]);
    let incoming: Lists<(Letter, u32)> =
        Lists::group(count, live.filter_map(|step| Some((step.to.index(), (step.label?, step.from.0)))));
    let finals: Vec<u32> = dfa.finals().filter(|state| reached[state.index()]).map(|state| state.0).collect();
    let is_live =
        crate::graph::spread(count, finals.clone(), |state| incoming[state].iter().map(|&(_, source)| source));
    let others = dfa.states().filter(|&state| is_live[state.index()] && !dfa.is_final(state));
    let mut partition = Partition::new(count, [finals, others.map(|state| state.0).collect()]);

    // 2. Both blocks wait to be splitters, since a missing move tells states apart too.
    let mut pending: Vec<u32> = (0..partition.blocks.len() as u32).collect();
    let (mut sources, mut letters) = (vec![Vec::new(); dfa.alphabet().len()], Vec::new());
    while partition.blocks.len() < partition.order.len()
        && let Some(splitter) = pending.pop()
    {
        // 3. The inverse of the splitter: for each letter, the states that move into it.
        let Block { from, to, .. } = partition.blocks[splitter as usize];
        for &target in &partition.order[from as usize..to as usize] {
            for &(letter, source) in &incoming[target as usize] {
                if sources[letter.index()].is_empty() {
                    letters.push(letter);
                }
                sources[letter.index()].push(source);
            }
        }
        // 4. Split each block that lies partly in such an inverse. Its smaller half waits to be a splitter.
        for letter in letters.drain(..) {
            budget.spend(sources[letter.index()].len())?;
            sources[letter.index()].drain(..).for_each(|source| partition.mark(source));
            partition.split(&mut pending);
        }
    }
    Ok(partition.seats.iter().map(|seat| seat.block).collect())
}

/// # Minimisation
impl Automaton {
    /// The groups of two or more useful states that accept the same words. It may be exponential if there is a choice
    /// between moves, and is O(m log n) otherwise.
    pub fn equivalent_states(&self, budget: &Budget) -> Result<&[Vec<State>], Exhausted> {
        if let Some(known) = self.twins.get() {
            return Ok(known);
        }
        let classes = if self.states().all(|state| self.choice_at(state).is_none()) {
            refine(self, self.starts(), budget)?
        } else {
            self.classes_by_subsets(budget).map_err(|_| Exhausted)?
        };
        let count = classes.iter().filter(|&&class| class != NONE).max().map_or(0, |&last| last as usize + 1);
        let members = self.states().zip(classes).filter(|&(_, class)| class != NONE);
        let groups = Lists::group(count, members.map(|(state, class)| (class as usize, state)));
        let mut groups: Vec<Vec<State>> = groups.iter().filter(|group| group.len() > 1).map(Vec::from).collect();
        groups.sort_unstable();
        Ok(self.twins.get_or_init(|| groups))
    }

    fn classes_by_subsets(&self, budget: &Budget) -> Result<Vec<u32>, Error> {
        budget.spend(self.size())?;
        let mut subsets = Subsets::new(self);
        let reachable: Vec<State> = self.states().filter(|&state| self.is_reachable(state)).collect();
        let alone = reachable.iter().map(|&state| Ok(Subsets::state_of(subsets.closure_of(&[state], budget)?)));
        let roots: Vec<State> = alone.collect::<Result<_, Error>>()?;
        let of_sets = refine(&subsets.explore(budget)?.finish(), &roots, budget)?;
        let mut classes = vec![NONE; self.states().len()];
        reachable.iter().zip(roots).for_each(|(state, root)| classes[state.index()] = of_sets[root.index()]);
        Ok(classes)
    }

    /// The smallest deterministic automaton, without a dead state unless the language is empty.
    ///
    /// It takes O(m log n) for the m moves of a deterministic automaton. Any other is [determinised](Self::determinised)
    /// first. Each state is named after the first of those that it stands for.
    pub fn minimised(&self, budget: &Budget) -> Result<Automaton, Error> {
        if !self.is_deterministic() {
            return self.trimmed().determinised(budget)?.minimised(budget);
        }
        Ok(self.quotient(&refine(self, self.starts(), budget)?))
    }

    /// The automaton in which these states have become the earliest of them.
    pub(crate) fn merged(&self, group: &[State]) -> Automaton {
        let mut classes: Vec<u32> = self.states().map(|state| state.0).collect();
        group.iter().for_each(|state| classes[state.index()] = group[0].0);
        self.quotient(&classes)
    }

    /// Only the states that pass the test.
    pub(crate) fn restricted(&self, keeps: impl Fn(State) -> bool) -> Automaton {
        self.quotient(&self.states().map(|state| if keeps(state) { state.0 } else { NONE }).collect::<Vec<_>>())
    }

    /// One state for each class, named after its first member.
    fn quotient(&self, classes: &[u32]) -> Automaton {
        let mut sketch = Sketch::over(&self.letters);
        let mut of_class = vec![State(NONE); classes.len()];
        let mut images = vec![State(NONE); classes.len()];
        for (state, &class) in self.states().zip(classes).filter(|&(_, &class)| class != NONE) {
            let image = &mut of_class[class as usize];
            if image.0 == NONE {
                *image = sketch.add_state(self.state_name(state), false);
            }
            sketch.accepting[image.index()] |= self.is_final(state);
            images[state.index()] = *image;
        }
        let image = |state: State| Some(images[state.index()]).filter(|image| image.0 != NONE);
        sketch.starts = self.starts().iter().filter_map(|&start| image(start)).collect();
        sketch.moves.reserve(self.moves().len());
        for step in self.moves() {
            if let (Some(from), Some(to)) = (image(step.from), image(step.to)) {
                sketch.add_move(from, step.label, to);
            }
        }
        if sketch.starts.is_empty() { self.nothing() } else { sketch.finish() }
    }
}
