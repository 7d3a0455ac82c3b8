//! Decides whether `;`, `.` or `,` ends the file's rules or is one of its terminals.

use crate::syntax::grammar::pins::{Note, Pins};
use crate::syntax::grammar::token::{Kind, Tokens};

/// In the order in which they are tried.
const MARKS: [&str; 3] = [";", ".", ","];

/// The evidence on one mark.
#[derive(Default)]
struct Tally {
    mark: &'static str,
    /// The mark wherever it is last on a line.
    candidates: Vec<usize>,
    ended_rules: usize,
    /// The number of the last rule that it ended.
    last_ended: usize,
    /// Whether it also stands within a line.
    inside: bool,
    /// Whether it is a semicolon that stands on a line of its own, or closes a whole list of alternatives.
    telling: bool,
}

/// The evidence on all the marks.
#[derive(Default)]
struct Survey {
    tallies: [Tally; 3],
    rules: usize,
    quoted: bool,
    other_punctuation: bool,
}

impl Survey {
    fn of(tokens: &Tokens) -> Self {
        let mut survey = Self { tallies: MARKS.map(|mark| Tally { mark, ..Tally::default() }), ..Self::default() };
        if !tokens.has(Kind::Punctuation) && !tokens.has(Kind::Terminator) {
            return survey;
        }
        let mut has_bar = false;
        for at in 0..tokens.len() {
            match tokens.kind(at) {
                Kind::Head => (survey.rules, has_bar) = (survey.rules + 1, false),
                Kind::Bar => has_bar = true,
                Kind::Quoted => survey.quoted = true,
                Kind::Punctuation | Kind::Terminator if survey.rules > 0 => survey.count(tokens, at, has_bar),
                _ => {}
            }
        }
        survey
    }

    fn count(&mut self, tokens: &Tokens, at: usize, rule_has_bar: bool) {
        let text = tokens.text_of(at);
        let Some(tally) = self.tallies.iter_mut().find(|tally| tally.mark == text) else {
            self.other_punctuation |= !(self.quoted && "()[]{}*+?".contains(text));
            return;
        };
        if tokens.kind(at) != Kind::Terminator && !tokens.ends_line(at) {
            tally.inside = true;
            return;
        }
        tally.candidates.push(at);
        tally.ended_rules += usize::from(tally.last_ended != self.rules);
        tally.last_ended = self.rules;
        let previous = tokens.significant(0..at).next_back().map(|before| tokens.kind(before));
        let closes_list = rule_has_bar && previous != Some(Kind::Bar);
        tally.telling |= text == ";" && (closes_list || tokens.indentation(at).is_some());
    }

    fn is_habit(&self, tally: &Tally) -> bool {
        let (rules, ended) = (self.rules, tally.ended_rules);
        match tally.mark {
            _ if ended == 0 => false,
            _ if tally.inside => rules >= 2 && ended >= (rules - 1).max(2),
            // Where terminals are quoted, a bare semicolon can be nothing else.
            ";" if self.quoted && !self.other_punctuation => true,
            ";" if tally.telling || !self.other_punctuation => 2 * ended >= rules,
            "," => 3 * ended >= 2 * rules && ended >= 2,
            _ => 3 * ended >= 2 * rules,
        }
    }

    /// The note on a mark, if the decision on whether it `ends` the rules was close. A comma gets none.
    fn doubt(&self, tokens: &Tokens, tally: &Tally, ends: bool) -> Option<Note> {
        let (mark, &first) = (tally.mark, tally.candidates.first()?);
        let (is_close, reading) = if ends {
            let is_close = !self.quoted && (tally.inside || tally.ended_rules == 1 && !tally.telling);
            (is_close, "the end of the rule, not as a terminal")
        } else {
            (2 * tally.ended_rules >= self.rules, "a terminal, not as the end of the rule")
        };
        (is_close && mark != ",").then(|| {
            Note::new(tokens.span(first), format!("This `{mark}` is read as {reading}."))
                .choice(format!("Read `{mark}` as the end of a rule"), format!("@terminator {mark}"))
                .choice(format!("Read `{mark}` as a terminal"), "@terminator none")
        })
    }
}

/// Marks the terminators, and returns the mark if the file has the habit.
pub(super) fn mark(tokens: &mut Tokens, pins: &Pins, notes: &mut Vec<Note>) -> Option<&'static str> {
    let survey = Survey::of(tokens);
    let chosen = if let Some(pinned) = &pins.terminator {
        survey.tallies.iter().find(|tally| tally.mark == pinned)?
    } else {
        let undeclared = || survey.tallies.iter().filter(|tally| !pins.tokens.contains(tally.mark));
        let chosen = undeclared().find(|tally| survey.is_habit(tally));
        let ends = |tally: &Tally| chosen.is_some_and(|chosen| chosen.mark == tally.mark);
        notes.extend(undeclared().filter_map(|tally| survey.doubt(tokens, tally, ends(tally))));
        chosen?
    };
    chosen.candidates.iter().for_each(|&at| tokens.set_kind(at, Kind::Terminator));
    Some(chosen.mark)
}
