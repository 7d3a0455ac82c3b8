//! Gathers the findings of the checks: gives each its severity, and drops what is allowed, turned off or too many.

use sentential_engine::syntax::Span;

use super::allow::Allowed;
use super::{Code, Diagnostic, Remedy, Severity};
use crate::{Label, Settings};

/// After this many of one code, one more counts the rest.
const MAX_PER_CODE: usize = 100;
/// The most related places of one diagnostic.
pub const MAX_RELATED: usize = 10;

/// A diagnostic that does not know its code, severity and place yet.
pub struct Finding {
    message: String,
    related: Vec<Label>,
    remedy: Remedy,
}

impl Finding {
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), related: Vec::new(), remedy: Remedy::None }
    }

    pub fn related(mut self, places: impl IntoIterator<Item = (Span, String)>) -> Self {
        let room = MAX_RELATED - self.related.len();
        self.related.extend(places.into_iter().take(room).map(|(span, text)| Label { span, text }));
        self
    }

    pub fn remedy(self, remedy: Remedy) -> Self {
        Self { remedy, ..self }
    }
}

pub struct Collector<'a> {
    pub settings: &'a Settings,
    allowed: &'a Allowed,
    pub diagnostics: Vec<Diagnostic>,
}

impl<'a> Collector<'a> {
    pub fn new(settings: &'a Settings, allowed: &'a Allowed) -> Self {
        Self { settings, allowed, diagnostics: Vec::new() }
    }

    /// Reports all the places of one code, each with its subject. Only those that will be shown are worded.
    pub fn add<T>(&mut self, code: Code, places: impl IntoIterator<Item = (Span, T)>, word: impl FnMut(T) -> Finding) {
        if let Some(severity) = self.settings.severity(code) {
            self.add_as(code, severity, places, word);
        }
    }

    /// Reports one place.
    pub fn add_one(&mut self, code: Code, span: Span, word: impl Fn() -> Finding) {
        self.add(code, [(span, ())], |()| word());
    }

    /// As [`Self::add`], for a code whose severity depends on the file.
    pub fn add_as<T>(
        &mut self,
        code: Code,
        severity: Severity,
        places: impl IntoIterator<Item = (Span, T)>,
        mut word: impl FnMut(T) -> Finding,
    ) {
        let mut places = places.into_iter().filter(|(span, _)| !self.allowed.covers(code, *span));
        let mut push = |span, Finding { message, related, remedy }| {
            self.diagnostics.push(Diagnostic { code, severity, span, message, related, remedy });
        };
        for (span, subject) in places.by_ref().take(MAX_PER_CODE) {
            push(span, word(subject));
        }
        if let Some((span, _)) = places.next() {
            let (rest, name) = (places.count() + 1, code.name());
            push(
                span,
                Finding::new(format!("{rest} more `{name}` from here on: only the first {MAX_PER_CODE} are shown.")),
            );
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::fixture::found;

    #[test]
    fn after_a_hundred_the_rest_are_counted() {
        let text: String = (0..130).map(|n| format!("A{n} -> a A{} | ε\n", n + 1)).collect();
        let found = found("nullable", &text);
        assert_eq!(found.len(), 101);
        assert!(found[100].message.starts_with("30 more"));
    }
}
