//! Homomorphisms as people write them: `a=01`.

use super::obstacle::Obstacle;
use super::{Directive, chars, word};
use crate::grammar::transform::Images;
use crate::interning::Names;
use crate::{Error, Refusal};

/// The entries of a file's `@map` directives.
pub(super) fn entries(directives: &[Directive]) -> Vec<&str> {
    directives.iter().filter(|directive| directive.name == "map").map(|directive| &*directive.argument).collect()
}

/// The images of some of these letters.
pub(super) fn forward(entries: &[&str], letters: &Names) -> Result<Images, Refusal> {
    let by_character = letters.iter().all(|name| name.chars().count() == 1);
    images(entries, |image| match by_character && !image.contains(char::is_whitespace) {
        true => Ok(image.chars().map(String::from).collect()),
        false => Ok(image.split_whitespace().map(String::from).collect()),
    })
}

/// Images that are words over these letters, which belong to the `owner`.
pub(super) fn backward(entries: &[&str], letters: &Names, owner: &'static str) -> Result<Images, Refusal> {
    let longest = letters.iter().map(str::len).max().unwrap_or(0);
    images(entries, |image| match word::split(image, longest, |name| letters.find(name)) {
        Ok(found) => Ok(found.into_iter().map(|(letter, _)| letters.name(letter).into()).collect()),
        Err(unknown) => Err(Obstacle::UnknownInImage { unknown, owner }.into()),
    })
}

fn images(entries: &[&str], split: impl Fn(&str) -> Result<Vec<String>, Refusal>) -> Result<Images, Refusal> {
    if entries.is_empty() {
        return Err(Obstacle::NoImages.into());
    }
    let mut images = Images::new();
    for entry in entries.iter().map(|entry| chars::composed(entry.trim())) {
        // The letter may itself be `=`.
        let sign = entry.char_indices().skip(1).find(|&(_, c)| c == '=').map(|(at, _)| at);
        let sign = sign.ok_or_else(|| Obstacle::NoImage(entry.to_string()))?;
        let (letter, image) = (entry[..sign].trim(), entry[sign + 1..].trim());
        if images.iter().any(|(known, _)| known == letter) {
            return Err(Error::TwoImages(letter.into()).into());
        }
        let is_empty = chars::is_epsilon(image);
        images.push((letter.into(), if is_empty { Vec::new() } else { split(image)? }));
    }
    Ok(images)
}
