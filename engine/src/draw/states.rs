//! What a state diagram shows: the states, and one arrow for all the moves from one of them to another.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::{TooLarge, at_most, dot, label};
use crate::automaton::{Acceptance, Automaton, Letter, Pda, StackSymbol, State};

/// A list of letters goes on in a new line once it is this wide, in pixels.
const MAX_LINE_WIDTH: f64 = 120.0;
/// Of what one move pops or pushes.
const MAX_STACK_SYMBOLS: usize = 12;

pub(super) struct Diagram {
    pub states: Vec<Circle>,
    /// The lines of each arrow's label, by the indices of its ends.
    pub arrows: IndexMap<(usize, usize), Vec<String>, FxBuildHasher>,
    /// The arrows that the run takes.
    pub marked: FxHashSet<(usize, usize)>,
    pub caption: Option<String>,
}

pub(super) struct Circle {
    pub label: String,
    pub is_start: bool,
    pub is_final: bool,
    pub is_marked: bool,
}

impl Diagram {
    fn without_arrows(automaton: &Automaton, moves: usize, run: &[State]) -> Result<Self, TooLarge> {
        at_most(dot::MAX_PARTS, "states and moves", automaton.states().len() + moves)?;
        let circle = |state| Circle {
            label: label::clean(automaton.state_name(state)),
            is_start: false,
            is_final: automaton.is_final(state),
            is_marked: false,
        };
        let mut states: Vec<Circle> = automaton.states().map(circle).collect();
        automaton.starts().iter().for_each(|start| states[start.index()].is_start = true);
        run.iter().for_each(|passed| states[passed.index()].is_marked = true);
        let marked = run.windows(2).map(|pair| (pair[0].index(), pair[1].index())).collect();
        Ok(Self { states, arrows: IndexMap::default(), marked, caption: None })
    }

    fn lines(&mut self, from: State, to: State) -> &mut Vec<String> {
        self.arrows.entry((from.index(), to.index())).or_default()
    }
}

/// Commas and slashes part the items of a label, so one that is such a mark is quoted.
fn item(name: &str) -> String {
    if matches!(name, "," | "/") { format!("\"{name}\"") } else { label::letter(name) }
}

fn letter(automaton: &Automaton, read: Option<Letter>) -> String {
    read.map_or("ε".into(), |read| item(automaton.letter_name(read)))
}

pub(super) fn of_automaton(automaton: &Automaton, run: &[State]) -> Result<Diagram, TooLarge> {
    let mut diagram = Diagram::without_arrows(automaton, automaton.moves().len(), run)?;
    for step in automaton.moves() {
        let read = letter(automaton, step.label);
        let lines = diagram.lines(step.from, step.to);
        match lines.last_mut() {
            Some(line) if label::width(line) + label::width(&read) <= MAX_LINE_WIDTH => *line += &format!(", {read}"),
            _ => lines.push(read),
        }
    }
    Ok(diagram)
}

pub(super) fn of_pushdown(pda: &Pda, run: &[State]) -> Result<Diagram, TooLarge> {
    let mut diagram = Diagram::without_arrows(pda.control(), pda.moves().len(), run)?;
    let is_short = pda.stack_symbols().all(|symbol| item(pda.stack_name(symbol)).chars().count() == 1);
    let stack = |symbols: &[StackSymbol]| {
        let shown = symbols.iter().take(MAX_STACK_SYMBOLS).map(|&symbol| item(pda.stack_name(symbol)));
        let items: Vec<String> = shown.chain((symbols.len() > MAX_STACK_SYMBOLS).then(|| "…".into())).collect();
        if items.is_empty() { "ε".into() } else { items.join(if is_short { "" } else { " " }) }
    };
    for step in pda.moves() {
        let line = format!("{}, {} / {}", letter(pda.control(), step.label), stack(&step.pop), stack(&step.push));
        diagram.lines(step.from, step.to).push(line);
    }
    let initial = Some(pda.initial_stack()).filter(|symbols| !symbols.is_empty());
    let acceptance = match pda.acceptance() {
        Acceptance::FinalState => None,
        Acceptance::EmptyStack => Some("accepts by empty stack".into()),
        Acceptance::Both => Some("accepts by final state and empty stack".into()),
    };
    let facts: Vec<String> = initial
        .map(|symbols| format!("the stack starts as {}", stack(symbols)))
        .into_iter()
        .chain(acceptance)
        .collect();
    diagram.caption = (!facts.is_empty()).then(|| facts.join("; "));
    Ok(diagram)
}
