//! `@allow`: silencing a code for one rule or for the file, and the fix that inserts it.

use sentential_engine::syntax::{Directive, Edit, Reading, Span};

use super::{Change, Code, Diagnostic, Finding, Report, Severity};
use crate::{listed_names, states_of};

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

/// Each silenced code, with the text in which it is.
pub(super) fn scopes(reading: &Reading) -> Vec<(Code, Span)> {
    if directives(reading).next().is_none() {
        return Vec::new();
    }
    let (text, statements) = statements(reading);
    let scope = |directive: &Directive| {
        let next = statements.partition_point(|statement| statement.end <= directive.span.start);
        let Some(statement) = statements.get(next) else { return Span::new(0, if next == 0 { usize::MAX } else { 0 }) };
        let between =
            text.get(directive.span.end..statement.start).unwrap_or("").replace("\r\n", "\n").replace('\r', "\n");
        let lines: Vec<&str> = between.split('\n').collect();
        let stands_apart = lines[..lines.len() - 1].iter().skip(1).any(|line| line.trim().is_empty());
        if next == 0 && stands_apart { Span::new(0, usize::MAX) } else { *statement }
    };
    directives(reading)
        .flat_map(|directive| listed_names(directive).filter_map(Code::named).zip(std::iter::repeat(scope(directive))))
        .collect()
}

/// A misspelt code would otherwise silence nothing, and say nothing.
pub(super) fn check(reading: &Reading, report: &mut Report) {
    let unknown = directives(reading).flat_map(|directive| {
        listed_names(directive).filter(|name| Code::named(name).is_none()).map(|name| (directive.span, name))
    });
    report.add(Code::Reading, unknown, |name| {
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
    let statement = statements(reading).1.into_iter().find(|statement| statement.touches(diagnostic.span));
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
