//! Writes a new automaton into the file of an old one. A line that still holds stays, and so does every comment.

use super::print::{self, StackDirective, Style};
use crate::Refusal;
use crate::automaton::{Automaton, Move, Pda, PdaMove, State};
use crate::interning::Names;
use crate::syntax::automaton::file::AutomatonFile;
use crate::syntax::automaton::lines::{Fact, Line};
use crate::syntax::automaton::stack::StackParts;
use crate::syntax::{Edit, Span, chars, check_length, directive, text};

/// The moves of the new automaton, of either kind, in order of state and label.
pub(super) trait Moves {
    fn control(&self) -> &Automaton;
    fn count(&self) -> usize;
    fn get(&self, number: usize) -> Move;
    /// The moves with this one's state and label.
    fn beside(&self, step: Move) -> std::ops::Range<usize>;
    /// Whether the move does to the stack what the line does.
    fn has_operation_of(&self, number: usize, line: &Line) -> bool;
    fn write(&self, number: usize, style: &Style, out: &mut String);
}

impl Moves for Automaton {
    fn control(&self) -> &Automaton {
        self
    }

    fn count(&self) -> usize {
        self.moves().len()
    }

    fn get(&self, number: usize) -> Move {
        self.moves()[number]
    }

    fn beside(&self, step: Move) -> std::ops::Range<usize> {
        self.numbers_on(step.from, step.label)
    }

    fn has_operation_of(&self, _: usize, _: &Line) -> bool {
        true
    }

    fn write(&self, number: usize, style: &Style, out: &mut String) {
        style.step(self, self.get(number), out);
    }
}

/// A pushdown automaton that keeps the ids of a file's stack symbols.
struct Edited<'a> {
    pda: &'a Pda,
    stack: &'a StackParts,
}

impl Moves for Edited<'_> {
    fn control(&self) -> &Automaton {
        self.pda.control()
    }

    fn count(&self) -> usize {
        self.pda.moves().len()
    }

    fn get(&self, number: usize) -> Move {
        self.pda.moves()[number].without_stack()
    }

    fn beside(&self, step: Move) -> std::ops::Range<usize> {
        let (moves, key) =
            (self.pda.moves(), |other: &PdaMove| (other.from, other.label).cmp(&(step.from, step.label)));
        moves.partition_point(|other| key(other).is_lt())..moves.partition_point(|other| key(other).is_le())
    }

    fn has_operation_of(&self, number: usize, line: &Line) -> bool {
        let (step, [pop, push]) = (&self.pda.moves()[number], &self.stack.operations[line.operation as usize]);
        step.pop == *pop && step.push == *push
    }

    fn write(&self, number: usize, style: &Style, out: &mut String) {
        style.stack_step(self.pda, &self.pda.moves()[number], out);
    }
}

/// A line in the ids of the new automaton, as far as that has its names.
struct Translated {
    fact: Option<Fact>,
    /// A move with the line's state and label. Its target means nothing.
    departure: Option<Move>,
}

/// What the new automaton says that the text does not say yet.
struct Unwritten {
    starts: Vec<bool>,
    finals: Vec<bool>,
    moves: Vec<bool>,
}

impl AutomatonFile {
    fn style(&self) -> Style<'_> {
        let text = self.text();
        let is_silent =
            |line: &&Line| matches!(line.fact, Fact::Move(Move { label: None, .. })) && !self.is_tuples(line);
        let own = self.lines.iter().find(is_silent).map(|line| &text[line.states()[0].end..line.states()[1].start]);
        // A file with only the letters of a legacy encoding must be able to keep that.
        let is_legacy =
            || !text.is_ascii() && text.chars().all(|c| c < '\u{370}' || ('\u{2013}'..='\u{2026}').contains(&c));
        let usual = || if self.origin.has_legacy_encoding || is_legacy() { "eps" } else { "ε" };
        Style {
            epsilon: own.map_or_else(usual, |label| label.trim_matches(|c| chars::is_space(c) || c == ',')),
            newline: text::newline_of(text),
            pinned: directive::first(&self.directives, "epsilon")
                .map(|found| &*found.argument)
                .filter(|&mark| mark != "none"),
            is_pushdown: self.stack.is_some(),
            arrow: self.stack.as_ref().and_then(|stack| stack.arrow.as_deref()),
        }
    }

    pub(super) fn edits_for_pushdown(&self, old: &Pda, new: &Pda) -> Result<Vec<Edit>, Refusal> {
        let (style, stack) = (self.style(), self.stack.as_ref().ok_or(Refusal::Unwritable)?);
        let pairs = style.stack_directives(new).into_iter().zip(style.stack_directives(old));
        let edit = |StackDirective { name, argument, .. }| match directive::first(&self.directives, name) {
            Some(old) => Edit::new(old.span, format!("@{name} {argument}")),
            None => text::prepend_line(self.text(), &format!("# @{name} {argument}")),
        };
        self.edits_for(
            &Edited { pda: new, stack },
            pairs.filter(|(new, old)| new != old).map(|(new, _)| edit(new)).collect(),
        )
    }

    /// `edits` are those to the directives.
    pub(super) fn edits_for(&self, new: &impl Moves, mut edits: Vec<Edit>) -> Result<Vec<Edit>, Refusal> {
        let (text, style, control) = (self.text(), self.style(), new.control());
        let facts = self.facts_in(control);
        let mut left = Unwritten {
            starts: vec![false; control.states().len()],
            finals: control.states().map(|state| control.is_final(state)).collect(),
            moves: vec![true; new.count()],
        };
        control.starts().iter().for_each(|start| left.starts[start.index()] = true);
        let mut stays = |(line, translated): &(&Line, Translated)| match translated.fact {
            Some(Fact::Start(state)) => std::mem::take(&mut left.starts[state.index()]),
            Some(Fact::Final(state)) => std::mem::take(&mut left.finals[state.index()]),
            Some(Fact::Move(step)) => (new.beside(step))
                .find(|&number| new.get(number).to == step.to && new.has_operation_of(number, line))
                .is_some_and(|number| std::mem::take(&mut left.moves[number])),
            None => false,
        };
        let outdated: Vec<_> =
            self.lines.iter().map(|line| (line, facts(line))).filter(|entry| !stays(entry)).collect();

        let mut starts = control.starts().iter().filter(|start| left.starts[start.index()]);
        for (line, Translated { departure, .. }) in outdated {
            let mut replacement = String::new();
            if let Some(&start) = matches!(line.fact, Fact::Start(_)).then(|| starts.next()).flatten() {
                style.start(control, start, &mut replacement);
            } else if let Some(step) = departure
                && let Some(number) = new.beside(step).find(|&number| std::mem::take(&mut left.moves[number]))
            {
                new.write(number, &style, &mut replacement);
            }
            let edit = if replacement.is_empty() {
                text::delete_with_line(text, line.span())
            } else {
                Edit::new(line.span(), replacement)
            };
            push_joined(&mut edits, edit);
        }

        // A new line goes below the last of its kind, and a new move below the last of its state.
        let last = |wanted: fn(&Fact) -> bool| self.lines.iter().rfind(|line| wanted(&line.fact));
        let last_start = last(|fact| matches!(fact, Fact::Start(_))).unwrap_or(&self.lines[0]);
        let last_move = last(|fact| matches!(fact, Fact::Move(_))).unwrap_or(last_start);
        let has_new_moves = left.moves.contains(&true);
        let mut homes = vec![last_move; control.states().len()];
        for line in &self.lines {
            if has_new_moves && let Some(step) = facts(line).departure {
                homes[step.from.index()] = line;
            }
        }
        let mut added = Additions { text, newline: style.newline, edits: Vec::new(), below: None };
        starts.for_each(|&start| added.line(last_start, |out| style.start(control, start, out)));
        for number in (0..new.count()).filter(|&number| left.moves[number]) {
            added.line(homes[new.get(number).from.index()], |out| new.write(number, &style, out));
            added.edits.last().map_or(Ok(()), |edit| check_length(&edit.text))?;
        }
        for state in control.states().filter(|state| left.finals[state.index()]) {
            added.line(&self.lines[self.lines.len() - 1], |out| style.accepting(control, state, out));
        }
        self.finish(edits, added, control)
    }

    fn finish(&self, mut edits: Vec<Edit>, added: Additions, new: &Automaton) -> Result<Vec<Edit>, Refusal> {
        let (text, style) = (self.text(), self.style());
        if edits.is_empty() && added.edits.is_empty() {
            return Ok(edits);
        }
        let end = Span::at(text.len());
        let loses_last_line = edits.last().is_some_and(|last| {
            last.span.end == end.end
                && last.text.is_empty()
                && last.span.start == text::line_start(text, last.span.start)
        });
        if !text.ends_with(['\n', '\r']) && !loses_last_line && added.edits.iter().any(|edit| edit.span == end) {
            edits.push(Edit::new(end, style.newline));
        }
        let declared = self.directives.iter().filter(|found| found.name == "alphabet");
        let declared: Vec<_> =
            declared.flat_map(|found| chars::words(&found.argument)).map(super::words::name).collect();
        let alphabet = style.alphabet(new, &declared.iter().map(|name| &**name).collect::<Vec<_>>());
        let all = alphabet.map(|line| text::prepend_line(text, &line)).into_iter().chain(edits).chain(added.edits);
        let edits = text::normalise(all.collect());
        print::check_whole(&text::apply(text, &edits)).map(|()| edits)
    }

    /// Translates a line into the ids of another automaton, by names.
    fn facts_in<'a>(&'a self, new: &Automaton) -> impl Fn(&Line) -> Translated + use<'a> {
        let old = self.automaton();
        // Most constructions keep the order of the states, which spares looking each name up.
        let mut rest = new.states().peekable();
        let mut states: Vec<Option<State>> =
            old.states().map(|state| rest.next_if(|&next| new.state_name(next) == old.state_name(state))).collect();
        if rest.peek().is_some() {
            let mut names = Names::default();
            for state in old.states() {
                names.intern(old.state_name(state));
            }
            for state in rest {
                names.find(new.state_name(state)).into_iter().for_each(|known| states[known] = Some(state));
            }
        }
        let letters: Vec<_> = old.alphabet().map(|letter| new.letter(old.letter_name(letter))).collect();
        move |line| match line.fact {
            Fact::Start(state) => Translated { fact: states[state.index()].map(Fact::Start), departure: None },
            Fact::Final(state) => Translated { fact: states[state.index()].map(Fact::Final), departure: None },
            Fact::Move(step) => {
                let label = step.label.map_or(Some(None), |letter| letters[letter.index()].map(Some));
                let to = |to: Option<State>| Some(Move { from: states[step.from.index()]?, label: label?, to: to? });
                Translated { fact: to(states[step.to.index()]).map(Fact::Move), departure: to(Some(step.to)) }
            }
        }
    }
}

/// Deleting a run of lines is one edit.
fn push_joined(edits: &mut Vec<Edit>, edit: Edit) {
    match edits
        .last_mut()
        .filter(|last| last.span.end == edit.span.start && last.text.is_empty() && edit.text.is_empty())
    {
        Some(last) => last.span.end = edit.span.end,
        None => edits.push(edit),
    }
}

struct Additions<'a> {
    text: &'a str,
    newline: &'a str,
    edits: Vec<Edit>,
    /// The line below which the last edit adds.
    below: Option<Span>,
}

impl Additions<'_> {
    fn line(&mut self, below: &Line, write: impl FnOnce(&mut String)) {
        if self.below.replace(below.span()) != Some(below.span()) {
            self.edits.push(Edit::new(Span::at(text::next_line(self.text, below.span().end)), ""));
        }
        if let Some(edit) = self.edits.last_mut() {
            write(&mut edit.text);
            edit.text += self.newline;
        }
    }
}
