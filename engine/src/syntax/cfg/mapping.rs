//! Homomorphisms as people write them: `a=01`.

use super::GrammarFile;
use crate::grammar::transform::Images;
use crate::syntax::{Edit, chars};
use crate::{Budget, Refusal};

impl GrammarFile {
    /// The edits that replace each letter by its image. Each entry is `letter=image`; other terminals stay.
    ///
    /// An image with spaces is split at them. One without is a terminal a character where the file's own terminals are
    /// single characters, and otherwise one terminal.
    pub fn map(&self, entries: &[&str]) -> Result<Vec<Edit>, Refusal> {
        self.can_rewrite()?;
        let grammar = self.grammar();
        let by_character = grammar.terminals().all(|terminal| grammar.name(terminal).chars().count() == 1);
        let split = |image: &str| match by_character && !image.contains(char::is_whitespace) {
            true => image.chars().map(String::from).collect(),
            false => image.split_whitespace().map(String::from).collect(),
        };
        self.write(&grammar.mapped(&images(entries, |image| Ok(split(image)))?)?)
    }

    /// The edits that give the inverse image: the words over the entries' letters whose images are words of this grammar.
    pub fn map_inverse(&self, entries: &[&str], budget: &Budget) -> Result<Vec<Edit>, Refusal> {
        self.can_rewrite()?;
        let split = |image: &str| match self.split_word(image) {
            Ok(terminals) => {
                Ok(terminals.into_iter().map(|(terminal, _)| self.grammar().name(terminal).into()).collect())
            }
            Err(unknown) => Err(Refusal::NotApplicable(format!("{unknown} of the grammar"))),
        };
        self.write(&self.grammar().unmapped(&images(entries, split)?, budget)?)
    }

    /// The entries of the file's `@map` directives.
    pub(super) fn map_entries(&self) -> Vec<&str> {
        self.directives()
            .iter()
            .filter(|directive| directive.name == "map")
            .map(|directive| &*directive.argument)
            .collect()
    }
}

fn images(entries: &[&str], split: impl Fn(&str) -> Result<Vec<String>, Refusal>) -> Result<Images, Refusal> {
    if entries.is_empty() {
        return Err(Refusal::NotApplicable(
            "no homomorphism is given; write `--map a=01`, or `# @map a=01` in the file".into(),
        ));
    }
    let mut images = Images::new();
    for entry in entries.iter().map(|entry| chars::composed(entry.trim())) {
        // The letter may itself be `=`.
        let sign = entry.char_indices().skip(1).find(|&(_, c)| c == '=').map(|(at, _)| at);
        let sign = sign.ok_or_else(|| Refusal::NotApplicable(format!("expected `letter=image`, not `{entry}`")))?;
        let (letter, image) = (entry[..sign].trim(), entry[sign + 1..].trim());
        if images.iter().any(|(known, _)| known == letter) {
            return Err(Refusal::NotApplicable(format!("`{letter}` is given two images")));
        }
        let is_empty = chars::is_epsilon_sign(image) || chars::is_epsilon_word(image);
        images.push((letter.into(), if is_empty { Vec::new() } else { split(image)? }));
    }
    Ok(images)
}
