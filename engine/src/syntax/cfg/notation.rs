//! How a file is written, as far as reading it back depends on that.

use std::fmt;

use super::ebnf::Ebnf;

#[derive(Clone, Debug, Default)]
pub(super) struct Notation {
    pub arrow: String,
    pub yacc: bool,
    pub compact: bool,
    pub ebnf: Ebnf,
    pub terminator: Option<&'static str>,
    /// Each line under a head is an alternative.
    pub line_alternatives: bool,
    /// How ε is first spelled; empty if by nothing at all.
    pub epsilon: Option<String>,
    pub bracketed: bool,
    pub quoted: bool,
    pub weights: bool,
    pub actions: bool,
}

impl fmt::Display for Notation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self { yacc: true, .. } => "yacc",
            Self { compact: true, .. } => "compact (each character is a symbol)",
            Self { ebnf: Ebnf { is_used: true, .. }, .. } => "EBNF",
            Self { bracketed: true, .. } => "BNF",
            Self { quoted: true, .. } => "spaced, with quoted terminals",
            _ => "spaced (each word is a symbol)",
        })?;
        if !self.yacc {
            write!(out, ", with the arrow `{}`", self.arrow)?;
        }
        if let Some(mark) = self.terminator.filter(|_| !self.yacc) {
            write!(out, "; `{mark}` ends a rule")?;
        }
        if self.line_alternatives {
            out.write_str("; each line is an alternative")?;
        }
        if let Some(spelling) = self.epsilon.as_ref().filter(|spelling| !matches!(spelling.as_str(), "" | "ε")) {
            write!(out, "; `{spelling}` is ε")?;
        }
        if self.weights {
            out.write_str("; weights are ignored")?;
        }
        if self.actions {
            out.write_str("; actions are skipped")?;
        }
        Ok(())
    }
}
