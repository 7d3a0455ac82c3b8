//! Decides whether `;`, `.` or `,` ends the file's rules or is one of its terminals.

use super::pins::{Note, Pins};
use super::token::{Kind, Tokens};

const MARKS: [&str; 3] = [";", ".", ","];

#[derive(Default)]
struct Tally {
    /// The mark wherever it is last on a line.
    candidates: Vec<usize>,
    ended_rules: usize,
    /// Whether it also stands within a line.
    inside: bool,
    /// Whether it stands on a line of its own, or closes a whole list of alternatives.
    telling: bool,
}

/// Marks the terminators, and returns the mark if the file has the habit.
pub(super) fn mark<'t>(tokens: &mut Tokens<'t>, pins: &Pins, notes: &mut Vec<Note>) -> Option<&'static str> {
    let mut tallies: [Tally; 3] = Default::default();
    let (mut rules, mut quoted, mut other_punctuation) = (0, false, false);
    let (mut ended, mut has_bar) = ([false; 3], false);
    let has_marks = tokens.has(Kind::Punctuation) || tokens.has(Kind::Terminator);
    for at in 0..if has_marks { tokens.len() } else { 0 } {
        match tokens.kind(at) {
            Kind::Head => (rules, ended, has_bar) = (rules + 1, [false; 3], false),
            Kind::Bar => has_bar = true,
            Kind::Quoted => quoted = true,
            kind @ (Kind::Punctuation | Kind::Terminator) if rules > 0 => {
                let text = tokens.text_of(at);
                let Some(which) = MARKS.iter().position(|&mark| mark == text) else {
                    other_punctuation |= !(quoted && "()[]{}*+?".contains(text));
                    continue;
                };
                let tally = &mut tallies[which];
                if kind == Kind::Terminator || tokens.ends_line(at) {
                    tally.candidates.push(at);
                    tally.ended_rules += usize::from(!std::mem::replace(&mut ended[which], true));
                    let previous = tokens.significant(0..at).next_back().map(|before| tokens.kind(before));
                    let closes_list = has_bar && previous != Some(Kind::Bar);
                    tally.telling |= which == 0 && (closes_list || tokens.indentation(at).is_some());
                } else {
                    tally.inside = true;
                }
            }
            _ => {}
        }
    }

    let is_habit = |which: usize, tally: &Tally| match tally.ended_rules {
        0 => false,
        ended if tally.inside => rules >= 2 && ended >= (rules - 1).max(2),
        // Where terminals are quoted, a bare semicolon can be nothing else.
        _ if which == 0 && quoted && !other_punctuation => true,
        ended if which == 0 && (tally.telling || !other_punctuation) => 2 * ended >= rules,
        ended => 3 * ended >= 2 * rules && (which < 2 || ended >= 2),
    };
    let chosen = match &pins.terminator {
        Some(pinned) => MARKS.iter().position(|mark| mark == pinned),
        None => (0..3).find(|&which| !pins.tokens.contains(MARKS[which]) && is_habit(which, &tallies[which])),
    };
    for (which, tally) in tallies.iter().enumerate().take(2).filter(|_| pins.terminator.is_none()) {
        let (mark, ends) = (MARKS[which], chosen == Some(which));
        let doubtful = if ends {
            !quoted && (tally.inside || tally.ended_rules == 1 && !tally.telling)
        } else {
            2 * tally.ended_rules >= rules
        };
        if let Some(&first) = tally.candidates.first().filter(|_| doubtful && !pins.tokens.contains(mark)) {
            let reading =
                if ends { "the end of the rule, not as a terminal" } else { "a terminal, not as the end of the rule" };
            let note = Note::new(tokens.span(first), format!("This `{mark}` is read as {reading}."))
                .choice(format!("Read `{mark}` as the end of a rule"), format!("@terminator {mark}"))
                .choice(format!("Read `{mark}` as a terminal"), "@terminator none");
            notes.push(note);
        }
    }
    let chosen = chosen?;
    tallies[chosen].candidates.iter().for_each(|&at| tokens.set_kind(at, Kind::Terminator));
    Some(MARKS[chosen])
}
