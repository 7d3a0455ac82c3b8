//! Aldebaran, the format of CADP, mCRL2 and LTSmin: `des (start, moves, states)`, then `(from, label, to)`.
//!
//! The states are those that the text names, so no number in the header decides how much is allocated.

use super::file::{Fact, Line, Lines};
use crate::automaton::{Move, State};
use crate::syntax::{Edit, Problem, ProblemKind, Span, chars, problem, text};

const PROBABILISTIC: &str = "it is probabilistic Aldebaran, in which a move leads to a distribution over states";

/// The header's counts of moves and of states, and where they are written.
#[derive(Clone, Copy, Debug)]
pub(super) struct Header {
    counts: [(u64, Span); 2],
}

impl Header {
    /// The edits that make the header agree with these lines.
    pub fn corrections<'a>(&self, text: &str, lines: impl Iterator<Item = &'a Line>) -> Vec<Edit> {
        let (mut moves, mut states) = (0, 0);
        for line in lines {
            moves += u64::from(matches!(line.fact, Fact::Move(_)));
            states = line
                .states()
                .iter()
                .filter_map(|&span| number(&text[span]))
                .fold(states, |most, state| most.max(state.saturating_add(1)));
        }
        let wrong = self.counts.into_iter().zip([moves, states]).filter(|((claimed, _), actual)| claimed != actual);
        wrong.map(|((_, span), actual)| Edit::new(span, actual.to_string())).collect()
    }

    pub fn with_one_move_less(&self) -> Edit {
        Edit::new(self.counts[0].1, self.counts[0].0.saturating_sub(1).to_string())
    }
}

fn content(text: &str) -> impl Iterator<Item = &str> {
    text::lines(text).map(chars::trim).filter(|line| !line.is_empty() && !line.starts_with('#'))
}

pub(super) fn has_header(text: &str) -> bool {
    content(text)
        .next()
        .and_then(|line| line.strip_prefix("des"))
        .is_some_and(|rest| chars::trim_start(rest).starts_with('('))
}

fn number(field: &str) -> Option<u64> {
    field.parse().ok().filter(|_| !field.starts_with('+'))
}

/// The middle field is whatever lies between the first comma and the last.
fn fields(tuple: &str) -> Option<[&str; 3]> {
    let (first, rest) = chars::trim(tuple).strip_prefix('(')?.strip_suffix(')')?.split_once(',')?;
    let (middle, last) = rest.rsplit_once(',')?;
    Some([first, middle, last].map(chars::trim))
}

fn state(read: &mut Lines, field: &str) -> State {
    let state = read.builder.state(Some(field.trim_start_matches('0')).filter(|rest| !rest.is_empty()).unwrap_or("0"));
    read.builder.add_final(state);
    state
}

pub(super) fn read(text: &str) -> Result<Lines, Vec<Problem>> {
    let mut read = Lines::default();
    for (at, line) in content(text).enumerate() {
        let span = Span::of(text, line);
        let found = fields(if at == 0 { &line["des".len()..] } else { line });
        if found.is_some_and(|[first, _, last]| first.contains('/') || last.contains('/')) {
            return Err(vec![Problem::unsupported(text, PROBABILISTIC)]);
        }
        match found.map(|fields| (fields, fields.map(number))) {
            Some(([start, moves, states], [Some(_), Some(move_count), Some(state_count)])) if at == 0 => {
                let fact = Fact::Start(state(&mut read, start));
                read.lines.push(Line::new(fact, 0, span, [Span::of(text, start); 2]));
                read.header = Some(Header {
                    counts: [(move_count, Span::of(text, moves)), (state_count, Span::of(text, states))],
                });
            }
            _ if at == 0 => {
                read.problems.push(Problem::syntax(span, "Expected three numbers: `des (start, transitions, states)`."))
            }
            Some(([from, label, to], [Some(_), _, Some(_)])) => {
                let is_quoted =
                    label.chars().nth(1).is_some() && label.starts_with(['"', '“']) && label.ends_with(['"', '”']);
                let label = if is_quoted { chars::strip_ends(label) } else { label };
                let label = (!matches!(label, "tau" | "i")).then(|| read.builder.letter(&chars::composed(label)));
                let fact = Fact::Move(Move { from: state(&mut read, from), label, to: state(&mut read, to) });
                read.lines.push(Line::new(fact, 0, span, [Span::of(text, from), Span::of(text, to)]));
            }
            _ => problem::note(
                &mut read.problems,
                Problem::syntax(span, "Expected a transition between numbered states, such as `(0, \"a\", 1)`."),
            ),
        }
    }
    if let Some(header) = read.header.filter(|_| read.problems.is_empty()) {
        let corrections = header.corrections(text, read.lines.iter());
        let describe = |edit: &Edit| {
            let unit = if edit.span == header.counts[0].1 { "transitions" } else { "states" };
            format!("The header says {} {unit}, but the file has {}.", &text[edit.span], edit.text)
        };
        if let (Some(first), Some(last)) = (corrections.first(), corrections.last()) {
            let message = corrections.iter().map(describe).collect::<Vec<_>>().join(" ");
            let problem = Problem::new(ProblemKind::HeaderMismatch, first.span.to(last.span), message);
            read.problems.push(problem.fix("Correct the header", corrections));
        }
    }
    Ok(read)
}
