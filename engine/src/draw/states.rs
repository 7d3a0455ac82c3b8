//! What a state diagram shows: the states, and one arrow for all the moves from one of them to another.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::{TooLarge, at_most, dot, label};
use crate::automaton::{Automaton, State};

/// A list of letters goes on in a new line once it is this wide, in pixels.
const MAX_LINE_WIDTH: f64 = 120.0;

pub(super) struct Diagram {
    pub states: Vec<Circle>,
    /// The lines of each arrow's label, by the indices of its ends.
    pub arrows: IndexMap<(usize, usize), Vec<String>, FxBuildHasher>,
}

pub(super) struct Circle {
    pub label: String,
    pub is_start: bool,
    pub is_final: bool,
}

impl Diagram {
    fn new<'a>(
        states: impl ExactSizeIterator<Item = (&'a str, bool)>,
        starts: &[State],
        moves: usize,
    ) -> Result<Self, TooLarge> {
        at_most(dot::MAX_PARTS, "states and moves", states.len() + moves)?;
        let mut states: Vec<Circle> =
            states.map(|(name, is_final)| Circle { label: label::clean(name), is_start: false, is_final }).collect();
        starts.iter().for_each(|start| states[start.index()].is_start = true);
        Ok(Self { states, arrows: IndexMap::default() })
    }

    fn lines(&mut self, from: State, to: State) -> &mut Vec<String> {
        self.arrows.entry((from.index(), to.index())).or_default()
    }
}

/// A letter, or ε. Commas and slashes part the letters of a label, so one that is such a mark is quoted.
fn letter(name: Option<&str>) -> String {
    match name {
        None => "ε".into(),
        Some(mark @ ("," | "/")) => format!("\"{mark}\""),
        Some(name) => label::letter(name),
    }
}

pub(super) fn of_automaton(automaton: &Automaton) -> Result<Diagram, TooLarge> {
    let states = automaton.states().map(|state| (automaton.state_name(state), automaton.is_final(state)));
    let mut diagram = Diagram::new(states, automaton.starts(), automaton.moves().len())?;
    for step in automaton.moves() {
        let read = letter(step.label.map(|read| automaton.letter_name(read)));
        let lines = diagram.lines(step.from, step.to);
        match lines.last_mut() {
            Some(line) if label::width(line) + label::width(&read) <= MAX_LINE_WIDTH => *line += &format!(", {read}"),
            _ => lines.push(read),
        }
    }
    Ok(diagram)
}
