//! Grail's notation: `(START) |- p`, `p a q` and `q -| (FINAL)`, in any order.

use std::borrow::Cow;

use super::file::{Fact, Line, Lines};
use crate::automaton::Move;
use crate::syntax::{Problem, ProblemKind, Span, chars, directive, text};

const START_MARKS: [&str; 2] = ["|-", "⊢"];
const FINAL_MARKS: [&str; 2] = ["-|", "⊣"];

fn strip_keyword<'t>(line: &'t str, keyword: &str) -> Option<&'t str> {
    line.get(..keyword.len()).filter(|found| found.eq_ignore_ascii_case(keyword)).map(|_| &line[keyword.len()..])
}

pub(super) fn has_marker(line: &str) -> bool {
    strip_keyword(line, "(START)").is_some() || line.ends_with("(FINAL)")
}

fn is_comment(rest: &str) -> bool {
    rest.starts_with('#') || rest.starts_with("//")
}

/// The words of a line, up to its comment. A lone `#` between two states is a label.
fn split<'t>(text: &str, line: &'t str, words: &mut Vec<&'t str>) -> Result<(), Problem> {
    let mut rest = chars::trim_start(line);
    while let Some(first) = rest.chars().next() {
        let length = if chars::is_quote(first) {
            let message =
                || format!("This quote is never closed. Expected another `{first}` before the end of the line.");
            chars::quoted_length(rest, true).ok_or_else(|| Problem::syntax(Span::of(text, rest), message()))?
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
        rest = chars::trim_start(&rest[length..]);
    }
    Ok(())
}

pub(super) fn name(word: &str) -> Cow<'_, str> {
    if word.starts_with(chars::is_quote) { chars::unquote(word, true) } else { chars::canonical(word) }
}

pub(super) fn read(text: &str) -> Result<Lines, Vec<Problem>> {
    let directives = directive::scan(text);
    let pinned = directive::first(&directives, "epsilon").map(|found| &*found.argument);
    let mut read = Lines::default();
    for letter in directives.iter().filter(|found| found.name == "alphabet").flat_map(|found| found.words()) {
        read.builder.letter(&name(letter));
    }
    let (mut first_dollar, mut has_markers, mut has_stack) = (None, false, false);
    let mut words = Vec::new();
    for line in text::lines(text) {
        words.clear();
        if let Err(problem) = split(text, line, &mut words) {
            read.problems.push(problem);
            continue;
        }
        let (Some(first), Some(last)) = (words.first(), words.last()) else { continue };
        let span = Span::of(text, first).to(Span::of(text, last));
        let (starts, ends) = (first.eq_ignore_ascii_case("(START)"), last.eq_ignore_ascii_case("(FINAL)"));
        has_markers |= starts || ends;
        let (fact, states) = match words[..] {
            [_, mark, state] if starts && START_MARKS.contains(&mark) => {
                (Fact::Start(read.builder.state(&name(state))), [state; 2])
            }
            [state, mark, _] if ends && FINAL_MARKS.contains(&mark) => {
                (Fact::Final(read.builder.state(&name(state))), [state; 2])
            }
            [from, label, to] if !starts && !ends && !START_MARKS.contains(&label) && !FINAL_MARKS.contains(&label) => {
                let is_dollar = label == "$" && pinned.is_none();
                first_dollar = first_dollar.or(is_dollar.then_some(label));
                let silent = is_dollar
                    || pinned == Some(label)
                    || chars::is_epsilon_sign(label)
                    || chars::is_epsilon_word(label)
                    || name(label).is_empty();
                let label = (!silent).then(|| read.builder.letter(&name(label)));
                (
                    Fact::Move(Move {
                        from: read.builder.state(&name(from)),
                        label,
                        to: read.builder.state(&name(to)),
                    }),
                    [from, to],
                )
            }
            _ => {
                has_stack |= words.get(3) == Some(&",") || first.starts_with('(') && first.ends_with(',');
                read.problems.push(Problem::syntax(
                    span,
                    match words.len() {
                        _ if starts || words.contains(&"|-") => "Expected a start state written as `(START) |- q0`.",
                        _ if ends || words.contains(&"-|") => "Expected a final state written as `q1 -| (FINAL)`.",
                        1 => "Expected a label and a target state after this state, as in `q0 a q1`.",
                        2 => "Expected a target state after the label, as in `q0 a q1`.",
                        _ => "Expected three words: a state, a label and a state. Quote a name that has spaces.",
                    },
                ));
                continue;
            }
        };
        read.lines.push(Line { fact, span, states: states.map(|state| Span::of(text, state)) });
    }
    if has_stack && has_markers {
        return Err(vec![Problem::unsupported(text, "it is a pushdown automaton")]);
    }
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

fn require_start(text: &str, read: &mut Lines) {
    let has_start = read.lines.iter().any(|line| matches!(line.fact, Fact::Start(_)));
    if let Some(first) = read.lines.first().filter(|_| !has_start && read.problems.is_empty()) {
        let state = &text[first.states[0]];
        let problem = Problem::syntax(
            first.states[0],
            format!("The automaton has no start state. Expected a line such as `(START) |- {state}`."),
        );
        read.problems.push(problem.fix(
            format!("Make `{state}` the start state"),
            [text::prepend_line(text, &format!("(START) |- {state}"))],
        ));
    }
}
