//! Reads the lines, in any order. One move with a stack makes the automaton pushdown.

use super::stack_moves::{self, Written};
use super::words::{is_comment, name, quoted};
use crate::automaton::{Letter, Move};
use crate::syntax::automaton::lines::{Fact, Line, Lines};
use crate::syntax::automaton::sets;
use crate::syntax::automaton::stack::StackParts;
use crate::syntax::{Directive, Problem, ProblemKind, Span, chars, directive, problem, text};

const START_MARKS: [&str; 2] = ["|-", "⊢"];
const FINAL_MARKS: [&str; 2] = ["-|", "⊣"];

fn strip_keyword<'t>(line: &'t str, keyword: &str) -> Option<&'t str> {
    line.get(..keyword.len()).filter(|found| found.eq_ignore_ascii_case(keyword)).map(|_| &line[keyword.len()..])
}

pub(super) fn has_marker(line: &str) -> bool {
    strip_keyword(line, "(START)").is_some() || line.ends_with("(FINAL)")
}

/// A line as programs write it, with single spaces and plain names: a move, or a final state with no label.
#[inline]
fn plain_line(line: &str) -> Option<(&str, Option<(&str, &str)>)> {
    fn word(rest: &str) -> Option<(&str, &str)> {
        let length = chars::plain_length(rest);
        (length > 0).then(|| rest.split_at(length))
    }
    let (from, rest) = word(line)?;
    if rest == " -| (FINAL)" {
        return Some((from, None));
    }
    let (label, rest) = word(rest.strip_prefix(' ')?)?;
    let (to, rest) = word(rest.strip_prefix(' ')?)?;
    rest.is_empty().then_some((from, Some((label, to))))
}

/// The words of a line, up to its comment, or up to a comma after three words. A lone `#` between states is a label.
fn split<'t>(text: &str, line: &'t str, words: &mut Vec<&'t str>) -> Result<(), Problem> {
    let mut rest = chars::trim_start(line);
    while let Some(first) = rest.chars().next() {
        let length = if chars::is_quote(first) {
            quoted(text, rest)?
        } else {
            let word = &rest[..rest.find(chars::is_space).unwrap_or(rest.len())];
            let after_start = strip_keyword(word, "(START)").map(|after| word.len() - after.len());
            let after_mark =
                START_MARKS.iter().chain(&FINAL_MARKS).find(|mark| word.starts_with(**mark)).map(|mark| mark.len());
            after_start.or(after_mark).or_else(|| word.find("-|")).unwrap_or(word.len())
        };
        if is_comment(rest) && !(words.len() == 1 && length == 1) {
            break;
        }
        words.push(&rest[..length]);
        if words.len() == 4 && first == ',' {
            break;
        }
        rest = chars::trim_start(&rest[length..]);
    }
    Ok(())
}

/// The target state, and the rest of the line after the comma, if the words have a stack part.
fn stack_part<'t>(line: &'t str, words: &[&'t str]) -> Option<(&'t str, &'t str)> {
    let (to, comma) = match stack_moves::glued_comma(words.get(2)?) {
        Some(at) => words[2].split_at(at),
        None => (words[2], *words.get(3).filter(|word| word.starts_with(','))?),
    };
    (!has_marker(words[0])).then(|| (to, &line[Span::of(line, comma).start + 1..]))
}

struct Reader<'t> {
    text: &'t str,
    read: Lines,
    /// The lone mark that a directive makes ε.
    pinned: Option<&'t str>,
    declares_stack: bool,
    first_dollar: Option<&'t str>,
    has_markers: bool,
    words: Vec<&'t str>,
    short_labels: [Option<Option<Letter>>; 128],
}

/// The line is a pushdown move, so the lines before it must be read again.
struct HasStack;

pub(super) fn read(text: &str, directives: &[Directive]) -> Result<Lines, Vec<Problem>> {
    let attempt = |is_pushdown: bool| {
        let mut reader = Reader::new(text, directives, is_pushdown);
        text::lines(text).try_for_each(|line| reader.line(line)).map(|()| reader)
    };
    let Ok(Reader { mut read, has_markers, first_dollar, .. }) = attempt(false).or_else(|HasStack| attempt(true))
    else {
        return Err(Vec::new());
    };
    if !has_markers && read.problems.len() > 1 && 2 * read.problems.len() > read.lines.len() {
        let cause = "it is neither Grail, with lines such as `(START) |- 0` and `0 a 1`, nor Aldebaran, which starts with `des`";
        return Err(vec![Problem::unsupported(text, cause)]);
    }
    require_start(text, &mut read);
    read.problems.extend(first_dollar.map(|dollar| {
        Problem::new(
            ProblemKind::Reading,
            Span::of(text, dollar),
            "The label `$` is read as the empty word ε, not as a letter.",
        )
        .fix("Read `$` as ε", [text::prepend_line(text, "# @epsilon $")])
        .fix("Read `$` as a letter", [text::prepend_line(text, "# @epsilon none")])
    }));
    Ok(read)
}

impl<'t> Reader<'t> {
    fn new(text: &'t str, directives: &'t [Directive], is_pushdown: bool) -> Self {
        let mut read = Lines::default();
        read.stack = is_pushdown.then(|| StackParts::new(directives, &mut read.problems));
        for found in directives.iter().filter(|found| found.name == "alphabet") {
            for letter in chars::words(&found.argument) {
                read.letter(letter);
            }
        }
        Self {
            text,
            read,
            pinned: directive::first(directives, "epsilon").map(|found| &*found.argument),
            declares_stack: directives.iter().any(|found| matches!(&*found.name, "stack" | "accept-by")),
            first_dollar: None,
            has_markers: false,
            words: Vec::new(),
            short_labels: [None; 128],
        }
    }

    fn label(&mut self, label: &'t str) -> Option<Letter> {
        // Most labels are one character, and those are each worked out once.
        let [byte] = *label.as_bytes() else { return self.new_label(label) };
        let known = self.short_labels[usize::from(byte)].unwrap_or_else(|| self.new_label(label));
        *self.short_labels[usize::from(byte)].insert(known)
    }

    fn new_label(&mut self, label: &'t str) -> Option<Letter> {
        let is_dollar = label == "$" && self.pinned.is_none() && self.read.stack.is_none();
        self.first_dollar = self.first_dollar.or(is_dollar.then_some(label));
        let is_mark = is_dollar || self.pinned == Some(label);
        let silent = is_mark || chars::is_epsilon(label) || name(label).is_empty();
        (!silent).then(|| self.read.letter(label))
    }

    fn add_move(&mut self, Written { states, label, operation, whole }: Written<'t>) {
        let label = self.label(label);
        let [from, to] = states.map(|state| self.read.builder.state(&name(state)));
        self.add(Fact::Move(Move { from, label, to }), operation, whole, states);
    }

    fn add(&mut self, fact: Fact, operation: u32, whole: &str, states: [&str; 2]) {
        let states = states.map(|state| Span::of(self.text, state));
        self.read.lines.push(Line::new(fact, operation, Span::of(self.text, whole), states));
    }

    fn add_final(&mut self, state: &str, whole: &str) {
        let fact = Fact::Final(self.read.builder.state(&name(state)));
        self.has_markers = true;
        self.add(fact, 0, whole, [state; 2]);
    }

    fn line(&mut self, line: &'t str) -> Result<(), HasStack> {
        match plain_line(line) {
            Some((from, Some((label, to)))) => {
                let step = Move {
                    label: self.label(label),
                    from: self.read.builder.state(from),
                    to: self.read.builder.state(to),
                };
                self.add(Fact::Move(step), 0, line, [from, to]);
            }
            Some((state, None)) => self.add_final(state, line),
            None if stack_moves::tuples(line).is_some() => {
                let written = self.read.stack.as_mut().ok_or(HasStack)?.read_tuples(self.text, line);
                written.into_iter().for_each(|written| self.add_move(written));
            }
            None => {
                let mut words = std::mem::take(&mut self.words);
                words.clear();
                let outcome = match split(self.text, line, &mut words) {
                    Ok(()) if self.is_first_stack_move(line, &words) => return Err(HasStack),
                    Ok(()) => self.statement(line, &words),
                    unclosed => unclosed,
                };
                outcome.unwrap_or_else(|found| problem::note(&mut self.read.problems, found));
                self.words = words;
            }
        }
        Ok(())
    }

    /// Without a lone comma or a slash, `p a q, r` is likelier to be two targets. And `q,A/B` may be a state's name.
    fn is_first_stack_move(&self, line: &str, words: &[&str]) -> bool {
        self.read.stack.is_none()
            && stack_part(line, words).is_some_and(|(_, part)| {
                words.get(3) == Some(&",") || part.contains('/') && (words.len() > 3 || self.declares_stack)
            })
    }

    fn statement(&mut self, line: &'t str, words: &[&'t str]) -> Result<(), Problem> {
        let (Some(first), Some(last)) = (words.first(), words.last()) else { return Ok(()) };
        let up_to = |end: &str| &line[Span::of(line, first).start..Span::of(line, end).end];
        if let (Some(stack), Some((to, part))) = (&mut self.read.stack, stack_part(line, words)) {
            let (operation, part) = stack.read_part(self.text, part)?;
            self.add_move(Written { states: [first, to], label: words[1], operation, whole: up_to(part) });
            return Ok(());
        }
        let whole = up_to(last);
        let (starts, ends) = (first.eq_ignore_ascii_case("(START)"), last.eq_ignore_ascii_case("(FINAL)"));
        self.has_markers |= starts || ends;
        let is_tuple = !starts && (first.starts_with("δ(") || first.starts_with('(') && first.ends_with(','));
        match *words {
            [_, mark, state] if starts && START_MARKS.contains(&mark) => {
                let fact = Fact::Start(self.read.builder.state(&name(state)));
                self.add(fact, 0, whole, [state; 2]);
            }
            [state, mark, _] if ends && FINAL_MARKS.contains(&mark) => self.add_final(state, whole),
            [from, label, to] if !starts && !ends && !START_MARKS.contains(&label) && !FINAL_MARKS.contains(&label) => {
                self.add_move(Written { states: [from, to], label, operation: 0, whole });
            }
            _ => {
                let expected = match words.len() {
                    _ if is_tuple => "Expected a pushdown move written as `(p, a, A) -> (q, BA)`, one on each line.",
                    _ if starts || words.contains(&"|-") => "Expected a start state written as `(START) |- q0`.",
                    _ if ends || words.contains(&"-|") => "Expected a final state written as `q1 -| (FINAL)`.",
                    1 => "Expected a label and a target state after this state, as in `q0 a q1`.",
                    2 => "Expected a target state after the label, as in `q0 a q1`.",
                    _ if self.read.stack.is_some() => {
                        "Expected a comma before the stack part, as in `p a q , A / B A`."
                    }
                    _ => "Expected three words: a state, a label and a state. Quote a name that has spaces.",
                };
                return Err(Problem::syntax(
                    Span::of(self.text, if is_tuple { chars::trim(line) } else { whole }),
                    expected,
                ));
            }
        }
        Ok(())
    }
}

impl Lines {
    fn letter(&mut self, written: &str) -> Letter {
        let letter = self.builder.letter(&name(written));
        self.classes.extend(sets::of_label(written).map(|set| (letter, set)));
        letter
    }
}

fn require_start(text: &str, read: &mut Lines) {
    let has_start = read.lines.iter().any(|line| matches!(line.fact, Fact::Start(_)));
    if !has_start
        && read.problems.is_empty()
        && let Some(first) = read.lines.first()
    {
        let state = &text[first.states()[0]];
        let problem = Problem::syntax(
            first.states()[0],
            format!("The automaton has no start state. Expected a line such as `(START) |- {state}`."),
        );
        read.problems.push(problem.fix(
            format!("Make `{state}` the start state"),
            [text::prepend_line(text, &format!("(START) |- {state}"))],
        ));
    }
}
