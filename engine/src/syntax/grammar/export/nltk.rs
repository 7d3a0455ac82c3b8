//! For NLTK's `CFG.fromstring`.

use super::shared::{heads, identifiers, nonterminal_names, spell, with_letters};
use crate::Refusal;
use crate::grammar::Grammar;
use crate::syntax::chars;
use crate::syntax::obstacle::Obstacle;

pub(super) fn write(grammar: &Grammar) -> Result<String, Refusal> {
    let adapt = |name: &str| with_letters(name, |c| c.is_alphanumeric() && !chars::is_attached(c) || c == '/');
    let names = identifiers(&nonterminal_names(grammar), "", adapt);
    let quote = |name: &str| match ['\'', '"'].into_iter().find(|&quote| !name.contains(quote)) {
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
