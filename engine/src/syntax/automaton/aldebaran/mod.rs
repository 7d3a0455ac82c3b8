//! Aldebaran, the format of CADP, mCRL2 and LTSmin: `des (start, moves, states)`, then `(from, label, to)`.
//!
//! The states are those that the text names, so no number in the header decides how much is allocated.

mod header;
mod notation;

use super::file::Notation;
use super::lines::{Fact, Line, Lines};
use crate::automaton::{Move, State};
use crate::syntax::{Directive, Problem, Span, chars, problem, text};
use header::{Claim, Header, number};
use notation::Aldebaran;

const PROBABILISTIC: &str = "it is probabilistic Aldebaran, in which a move leads to a distribution over states";

fn content(text: &str) -> impl Iterator<Item = &str> {
    text::lines(text).map(chars::trim).filter(|line| !line.is_empty() && !line.starts_with('#'))
}

/// Whether the text opens with the header.
pub fn detect(text: &str) -> bool {
    content(text)
        .next()
        .and_then(|line| line.strip_prefix("des"))
        .is_some_and(|rest| chars::trim_start(rest).starts_with('('))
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

pub fn read(text: &str, _: &[Directive]) -> Result<(Lines, Box<dyn Notation>), Vec<Problem>> {
    let (mut read, mut header) = (Lines::default(), None);
    for (at, line) in content(text).enumerate() {
        let span = Span::of(text, line);
        let found = fields(if at == 0 { line.strip_prefix("des").unwrap_or("") } else { line });
        if found.is_some_and(|[first, _, last]| first.contains('/') || last.contains('/')) {
            return Err(vec![Problem::unsupported(text, PROBABILISTIC)]);
        }
        match found.map(|fields| (fields, fields.map(number))) {
            Some(([start, moves, states], [Some(_), Some(move_count), Some(state_count)])) if at == 0 => {
                let fact = Fact::Start(state(&mut read, start));
                read.lines.push(Line::new(fact, 0, span, [Span::of(text, start); 2]));
                header = Some(Header {
                    moves: Claim { count: move_count, span: Span::of(text, moves) },
                    states: Claim { count: state_count, span: Span::of(text, states) },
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
    if read.problems.is_empty() {
        read.problems.extend(header.and_then(|header| header.mismatch(text, &read.lines)));
    }
    Ok((read, Box::new(Aldebaran { header })))
}
