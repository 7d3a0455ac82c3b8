//! The small edits that mend one problem: pinning a reading, dropping a duplicate, defining a symbol.

use super::layout::Layout;
use crate::grammar::Nonterminal;
use crate::syntax::grammar::GrammarFile;
use crate::syntax::grammar::pins::Note;
use crate::syntax::grammar::token::Kind;
use crate::syntax::problem::MAX_PROBLEMS;
use crate::syntax::{Edit, Problem, ProblemKind, Span, chars, text};

impl GrammarFile {
    /// An edit that declares a name with no rule to be a terminal. A name in angle brackets cannot be one.
    pub fn declare_terminal(&self, undefined: Nonterminal) -> Option<Edit> {
        let name = self.written_spelling(undefined);
        let declaration = || match self.notation.spelling.token_declaration {
            Some(keyword) => text::prepend_line(&self.text, &format!("{keyword} {name}")),
            None => self.pin(&format!("@token {name}")),
        };
        (name.starts_with(chars::is_word) && undefined != self.written().start()).then(declaration)
    }

    /// An edit that adds a rule for the nonterminal after the last one, with an empty alternative to fill in.
    pub fn add_rule(&self, undefined: Nonterminal) -> Edit {
        let layout = Layout::of(self);
        layout.insert_after(
            self,
            self.line_ends().pop().flatten(),
            &[layout.rule(&self.written_spelling(undefined), std::slice::from_ref(&layout.epsilon))],
        )
    }

    /// An edit that makes the text name the start symbol, if the grammar was given another than the text's own.
    pub(super) fn start_edit(&self) -> Option<Edit> {
        let start = self.written().start();
        let name = self.written_spelling(start);
        (start != self.own_start).then(|| match self.start_span {
            Some(span) => Edit::new(span, name),
            None => self.pin(&format!("@start {name}")),
        })
    }

    /// An edit that puts a directive at the top, in the file's own kind of comment.
    pub(in crate::syntax::grammar) fn pin(&self, directive: &str) -> Edit {
        let comment =
            self.tokens.iter().find(|token| token.kind == Kind::Comment).map_or("", |token| &self.text[token.span()]);
        let [before, after] = self.notation.spelling.comment.unwrap_or(match comment.get(..2) {
            Some("/*") => ["/* ", " */"],
            Some("(*") => ["(* ", " *)"],
            Some("//") => ["// ", ""],
            _ => ["# ", ""],
        });
        text::prepend_line(&self.text, &format!("{before}{directive}{after}"))
    }

    pub(in crate::syntax::grammar) fn reading_problem(&self, note: Note) -> Problem {
        let problem = Problem::new(ProblemKind::Reading, note.span, note.message);
        note.choices.into_iter().fold(problem, |problem, (title, directive)| problem.fix(title, [self.pin(&directive)]))
    }

    pub(in crate::syntax::grammar) fn duplicate_problems(&self) -> Vec<Problem> {
        let mut seen = vec![false; self.written().productions().len()];
        // A GLR parser may have a repeat on purpose, and choose by a predicate or `%dprec`.
        let looks_for_repeats = self.notation.keeps_repeats && !self.declared.is_glr;
        let originals = if looks_for_repeats { self.written().originals() } else { Vec::new() };
        let consequence = match self.notation.keeps_repeats {
            true => "A parser cannot choose between the two.",
            false => "It counts once.",
        };
        let mut problems = Vec::new();
        for rule in &self.rules {
            for number in rule.alternatives.clone() {
                let alternative = &self.alternatives[number];
                let Some(own) = alternative.production else { continue };
                let production = originals.get(own.index()).copied().unwrap_or(own);
                if !seen[production.index()] {
                    seen[production.index()] = true;
                    continue;
                }
                let extent = self.extent(number);
                let span = if alternative.tokens.is_empty() { self.span(alternative.lead) } else { extent };
                let written =
                    if alternative.tokens.is_empty() { "ε".into() } else { chars::excerpt(&self.text[span], 60) };
                let message = format!(
                    "`{}` already has the alternative `{written}`. {consequence}",
                    &self.text[self.span(rule.first)]
                );
                let mut problem = Problem::new(ProblemKind::Duplicate, span, message)
                    .related(self.place(production), "first written here");
                let removal = if rule.alternatives.len() == 1 {
                    self.span(rule.first).to(self.span(rule.end - 1))
                } else if number == rule.alternatives.start {
                    Span::new(extent.start, self.extent(number + 1).start)
                } else {
                    Span::new(self.extent(number - 1).end, extent.end)
                };
                if !self
                    .tokens_in(removal)
                    .iter()
                    .any(|token| matches!(token.kind, Kind::Action | Kind::Weight | Kind::Unclosed))
                {
                    let edit = if rule.alternatives.len() == 1 {
                        self.delete_rule(rule)
                    } else {
                        self.delete_keeping_comments(removal)
                    };
                    problem = problem.fix("Remove the repeated alternative", [edit]);
                }
                problems.push(problem);
                if problems.len() == MAX_PROBLEMS {
                    return problems;
                }
            }
        }
        problems
    }
}
