//! What an editor asks of an automaton file: where its states are, and renaming and formatting.

use super::file::AutomatonFile;
use super::lines::{Fact, Line};
use crate::Refusal;
use crate::automaton::{Letter, State};
use crate::charset::alphabets;
use crate::syntax::obstacle::Obstacle;
use crate::syntax::real_text::{self, RealText};
use crate::syntax::{Edit, Lexeme, Reading, Span, UnknownTerminal, chars, text, word};

impl AutomatonFile {
    /// Every written state, in the order of the text.
    pub fn occurrences(&self) -> Vec<(Span, State)> {
        let mut all: Vec<(Span, State)> =
            self.lines.iter().flat_map(|line| line.states().into_iter().zip(line.state_ids())).collect();
        all.sort_unstable_by_key(|&(span, _)| span);
        all.dedup();
        all
    }

    /// Each line that says something, without its comment, and the state that it is about.
    pub fn line_spans(&self) -> impl Iterator<Item = (State, Span)> {
        self.lines.iter().map(|line| (line.state_ids()[0], line.span()))
    }

    /// What is neither a state nor space, in the order of the text.
    pub fn lexemes(&self) -> Vec<(Span, Lexeme)> {
        let text = self.text();
        let trimmed = |span: Span| {
            Span::of(text, text[span].trim_matches(|c| chars::is_space(c) || self.notation.is_separator(c)))
        };
        let mut all = self.stack.as_ref().map_or(Vec::new(), |stack| stack.lexemes.clone());
        for line in &self.lines {
            let (span, states) = (line.span(), line.states());
            all.push(match line.fact {
                _ if self.is_tuples(line) => (Span::default(), Lexeme::Label),
                Fact::Start(_) => (trimmed(Span::new(span.start, states[0].start)), Lexeme::Keyword),
                Fact::Final(_) => (trimmed(Span::new(states[0].end, span.end)), Lexeme::Keyword),
                Fact::Move(step) => (
                    trimmed(Span::new(states[0].end, states[1].start)),
                    if step.label.is_some() { Lexeme::Label } else { Lexeme::Keyword },
                ),
            });
            all.push((trimmed(Span::new(span.end, text::line_end(text, span.end))), Lexeme::Comment));
        }
        let comments =
            text::lines(text).map(chars::trim).filter(|line| line.starts_with('#') || line.starts_with("//"));
        all.extend(comments.map(|line| (Span::of(text, line), Lexeme::Comment)));
        all.retain(|(span, _)| span.start < span.end);
        all.sort_unstable_by_key(|&(span, _)| span);
        all.dedup();
        all
    }

    /// Splits a typed word into the automaton's letters, each with its place in `text`.
    pub fn split_word(&self, text: &str) -> Result<Vec<(Letter, Span)>, UnknownTerminal> {
        let automaton = self.automaton();
        let longest = automaton.alphabet().map(|letter| automaton.letter_name(letter).len()).max().unwrap_or(0);
        let by_name = || word::split(text, longest, |name| automaton.letter(name));
        if !alphabets::has_sets(&automaton.letters) {
            return by_name();
        }
        RealText::over(&automaton.letters).typed(text, Letter::at).or_else(|unknown| by_name().map_err(|_| unknown))
    }

    /// Splits a whole text into letters, as [`GrammarFile::split_text`](crate::syntax::GrammarFile::split_text) does.
    pub fn split_text(&self, text: &str) -> Result<Vec<(Letter, Span)>, UnknownTerminal> {
        let letters = &self.automaton().letters;
        if alphabets::has_sets(letters) || real_text::has_space(letters) {
            return RealText::over(letters).exact(text, Letter::at);
        }
        self.split_word(text)
    }

    /// An edit that puts a directive on a new line above the one at `offset`. Aldebaran has no comments to put it in.
    pub fn directive_above(&self, offset: usize, directive: &str) -> Option<Edit> {
        let span = Span::at(text::line_start(self.text(), offset));
        Some(Edit { span, ..text::prepend_line(self.text(), &self.notation.comment(directive)?) })
    }

    /// The edits that rename a state. It refuses a name that is taken, or that the file would read as something else.
    pub fn rename(&self, state: State, new_name: &str) -> Result<Vec<Edit>, Refusal> {
        if self.has_errors() {
            return Err(Refusal::SyntaxErrors);
        }
        let (automaton, new_name) = (self.automaton(), new_name.trim());
        let needs_quotes = new_name.contains(chars::is_space) && !new_name.starts_with(chars::is_quote);
        let written = if needs_quotes { chars::quote(new_name) } else { new_name.into() };
        let name = self.notation.state_name(&written);
        if automaton.states().any(|other| other != state && automaton.state_name(other) == name) {
            return Err(Obstacle::StateExists(name.into()).into());
        }
        let own = self.occurrences().into_iter().filter(|&(_, found)| found == state);
        let edits: Vec<Edit> = own.map(|(span, _)| Edit::new(span, &written)).collect();
        if !self.keeps_lines(&edits) {
            return Err(Obstacle::NameMisread { name: written, notation: self.describe_notation() }.into());
        }
        Ok(edits)
    }

    /// The edits that line up the columns of neighbouring moves. Aldebaran is written by programs, and is left alone.
    pub fn format(&self) -> Result<Vec<Edit>, Refusal> {
        if self.has_errors() {
            return Err(Refusal::SyntaxErrors);
        }
        let edits = text::normalise(self.notation.format(self));
        if self.keeps_lines(&edits) { Ok(edits) } else { Err(Refusal::Unwritable) }
    }

    /// Whether each line of the edited text says what it said. Ids go by first appearance, so names may differ.
    fn keeps_lines(&self, edits: &[Edit]) -> bool {
        let reading = self.origin.read_back(&text::apply(self.text(), edits));
        let new = match &reading {
            Reading::Automaton(new) => new,
            Reading::Pushdown(new) => new.states(),
            _ => return false,
        };
        let said = |line: &Line| (line.fact, line.operation);
        !new.has_errors()
            && new.stack.is_some() == self.stack.is_some()
            && new.lines.iter().map(said).eq(self.lines.iter().map(said))
    }
}
