//! `@allow`: silencing a code for one rule or for the file, and the fix that inserts it.

use std::collections::BTreeMap;

use sentential_engine::syntax::{Directive, Edit, Reading, Span};

use super::{Code, Collector, Diagnostic, Finding, Severity};
use crate::actions::Change;
use crate::reading::{listed_names, states_of};

/// The text, and the spans of its rules or its automaton's lines.
fn statements(reading: &Reading) -> (&str, Vec<Span>) {
    match (reading, states_of(reading)) {
        (Reading::Grammar(file), _) => (file.text(), file.rule_spans().map(|(_, span)| span).collect()),
        (_, Some(file)) => (file.text(), file.line_spans().map(|(_, span)| span).collect()),
        _ => ("", Vec::new()),
    }
}

fn directives(reading: &Reading) -> impl Iterator<Item = &Directive> {
    reading.directives().iter().filter(|directive| directive.name == "allow")
}

/// For each silenced code, the parts of the text in which it is. They are in order, and do not meet.
#[derive(Default)]
pub(super) struct Allowed(BTreeMap<Code, Vec<Span>>);

impl Allowed {
    pub fn of(reading: &Reading) -> Self {
        if directives(reading).next().is_none() {
            return Self::default();
        }
        let (text, statements) = statements(reading);
        let mut by_code: BTreeMap<Code, Vec<Span>> = BTreeMap::new();
        for directive in directives(reading) {
            let scope = scope(text, &statements, directive);
            for code in listed_names(directive).filter_map(Code::named) {
                by_code.entry(code).or_default().push(scope);
            }
        }
        for scopes in by_code.values_mut() {
            scopes.sort_unstable();
            scopes.dedup_by(|next, earlier| {
                let meets = next.start <= earlier.end;
                if meets {
                    earlier.end = earlier.end.max(next.end);
                }
                meets
            });
        }
        Self(by_code)
    }

    pub fn covers(&self, code: Code, span: Span) -> bool {
        let Some(scopes) = self.0.get(&code) else { return false };
        scopes
            .get(scopes.partition_point(|scope| scope.end < span.start))
            .is_some_and(|scope| scope.start <= span.start)
    }
}

/// The next statement; or the whole file, if a blank line parts the directive from the first.
fn scope(text: &str, statements: &[Span], directive: &Directive) -> Span {
    const WHOLE_FILE: Span = Span::new(0, usize::MAX);
    let next = statements.partition_point(|statement| statement.end <= directive.span.start);
    let Some(statement) = statements.get(next) else { return if next == 0 { WHOLE_FILE } else { Span::default() } };
    let between = text.get(directive.span.end..statement.start).unwrap_or("").replace("\r\n", "\n").replace('\r', "\n");
    let lines: Vec<&str> = between.split('\n').collect();
    let stands_apart = lines[..lines.len() - 1].iter().skip(1).any(|line| line.trim().is_empty());
    if next == 0 && stands_apart { WHOLE_FILE } else { *statement }
}

/// A misspelt code would otherwise silence nothing, and say nothing.
pub(super) fn check(reading: &Reading, collector: &mut Collector) {
    let unknown = directives(reading).flat_map(|directive| {
        listed_names(directive).filter(|name| Code::named(name).is_none()).map(|name| (directive.span, name))
    });
    collector.add(Code::Reading, unknown, |name| {
        Finding::new(format!("`{name}` is no diagnostic code, so this allows nothing."))
    });
}

/// Errors are there to be mended, and a `reading` note has fixes of its own.
pub fn fixes(reading: &Reading, diagnostic: &Diagnostic) -> Vec<(String, Change)> {
    if diagnostic.severity == Severity::Error || diagnostic.code == Code::Reading {
        return Vec::new();
    }
    let (code, directive) = (diagnostic.code.name(), format!("@allow {}", diagnostic.code.name()));
    let above = |offset: usize| match reading {
        Reading::Grammar(file) => Some(file.directive_above(offset, &directive)),
        other => states_of(other)?.directive_above(offset, &directive),
    };
    let (_, statements) = statements(reading);
    let statement = statements.into_iter().find(|statement| statement.touches(diagnostic.span));
    let here =
        statement.and_then(|statement| above(statement.start)).map(|edit| (format!("Allow `{code}` here"), edit));
    let everywhere = above(0).map(|Edit { span, text }| {
        let newline = &text[text.trim_end_matches(['\n', '\r']).len()..];
        (format!("Allow `{code}` in this file"), Edit { span, text: format!("{text}{newline}") })
    });
    here.into_iter().chain(everywhere).map(|(title, edit)| (title, Change::Edits(vec![edit]))).collect()
}

#[cfg(test)]
mod tests {
    use expect_test::expect;

    use crate::fixture::{apply, diagnostics, found, none};

    #[test]
    fn for_the_next_rule_or_for_the_file() {
        let rules = "S → AB\nA → a | ε\nB → b | ε\n";
        assert_eq!(found("nullable", rules).len(), 3);
        assert_eq!(found("nullable", &format!("# @allow nullable\n{rules}")).len(), 2);
        assert_eq!(found("nullable", &rules.replace("B →", "# @allow regular, nullable\n\nB →")).len(), 2);
        none("nullable", &format!("# @allow nullable\n# A title\n\n{rules}"));
        diagnostics(
            "reading",
            &format!("# @allow nulable\n{rules}"),
            expect![[r#"
            1 «@allow nulable» `nulable` is no diagnostic code, so this allows nothing.
        "#]],
        );
    }

    #[test]
    fn the_fixes() {
        apply(
            "Allow `unreachable` here",
            "// A title\nS -> a\n¦B -> b\n",
            expect![[r#"
            // A title
            S -> a
            // @allow unreachable
            B -> b
        "#]],
        );
        apply(
            "Allow `unreachable` in this file",
            "S -> a\n¦B -> b\n",
            expect![[r#"
            # @allow unreachable

            S -> a
            B -> b
        "#]],
        );
        apply(
            "Allow `unproductive` here",
            "(START) |- p\np -| (FINAL)\np a ¦q\n",
            expect![[r#"
            (START) |- p
            p -| (FINAL)
            # @allow unproductive
            p a q
        "#]],
        );
    }
}
