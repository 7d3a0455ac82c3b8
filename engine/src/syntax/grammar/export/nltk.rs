//! For NLTK's `CFG.fromstring`.

use unicode_normalization::UnicodeNormalization;

use super::shared::{heads, identifiers, nonterminal_names, spell, with_letters};
use crate::Refusal;
use crate::grammar::Grammar;
use crate::syntax::chars;
use crate::syntax::obstacle::Obstacle;

/// A character that `\w` matches in both of the libraries for regular expressions with which NLTK may be run.
fn is_letter(c: char) -> bool {
    let is_enclosed = matches!(c, 'Ⓐ'..='ⓩ' | '\u{1F130}'..='\u{1F189}');
    c.is_ascii_digit() || c == '_' || c.is_alphabetic() && !chars::is_attached(c) && !is_enclosed
}

/// The name itself if it is legal, which is `[\w/][\w/^<>-]*`. Otherwise `S₀` becomes `S0`, and `E'` `E_prime`.
fn adapt(name: &str) -> String {
    let is_inner = |c: char| is_letter(c) || "/^<>-".contains(c);
    if name.starts_with(|c| is_letter(c) || c == '/') && name.chars().all(is_inner) {
        return name.into();
    }
    with_letters(&name.nfkc().collect::<String>(), |c| is_letter(c) || c == '/')
}

pub(super) fn write(grammar: &Grammar) -> Result<String, Refusal> {
    let names = identifiers(&nonterminal_names(grammar), "", adapt);
    let quote = |name: &str| match ['\'', '"'].into_iter().find(|&quote| !name.contains(quote)) {
        _ if name.contains(['\n', '\r']) => Err(Obstacle::LineBreak),
        Some(quote) => Ok(format!("{quote}{name}{quote}")),
        None => Err(Obstacle::BothQuotes(name.into())),
    };
    let terminals: Vec<String> =
        grammar.terminals().map(|terminal| quote(grammar.name(terminal))).collect::<Result<_, _>>()?;
    let mut text = format!("%start {}\n", names[grammar.start().index()]);
    for head in heads(grammar).filter(|&head| !grammar.rule(head).is_empty()) {
        let bodies: Vec<String> =
            grammar.rule(head).iter().map(|&production| spell(grammar, production, &names, &terminals)).collect();
        text += format!("{} -> {}", names[head.index()], bodies.join(" | ")).trim_end();
        text += "\n";
    }
    Ok(text)
}
