//! Which spellings are one terminal to Bison, and a distinct name for each terminal.
//!
//! `X`, `'X'` and `"X"` are three. Characters are the same if their values are, and strings if they are written alike.
//! `%token` can make a string the *alias* of a name or a character, which is then its *owner*.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::settings::{Declaration, number};
use crate::syntax::chars;
use crate::syntax::grammar::declarations::Declared;
use crate::syntax::grammar::token::{Kind, Tokens};

/// The tokens that need no declaration.
pub(in crate::syntax::grammar) const BUILT_IN: &[&str] = &["error", "YYerror", "YYUNDEF", "YYEOF"];

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Identity<'t> {
    Name(&'t str),
    Character(char),
    /// What stands between the quotes. Bison refuses `'if'`, which is read as `"if"`.
    Text(&'t str),
}

fn identity(written: &str) -> Identity<'_> {
    if !written.starts_with(chars::is_quote) {
        return Identity::Name(if written == "YYerror" { "error" } else { written });
    }
    let inner = chars::strip_ends(written);
    match character(inner) {
        Some(value) if written.starts_with('\'') => Identity::Character(value),
        _ => Identity::Text(inner),
    }
}

/// The value of one character, or of one of C's escapes.
fn character(inner: &str) -> Option<char> {
    let Some(escape) = inner.strip_prefix('\\') else { return inner.parse().ok() };
    let coded = |digits: &str, radix: u32| char::from_u32(u32::from_str_radix(digits, radix).ok()?);
    match escape.as_bytes() {
        [b'0'..=b'7', ..] => coded(escape, 8),
        [b'x' | b'u' | b'U', _, ..] => coded(&escape[1..], 16),
        &[letter] => match b"abtnvfr".iter().position(|&known| known == letter) {
            Some(at) => Some(char::from(7 + at as u8)),
            None => Some(char::from(letter)),
        },
        _ => None,
    }
}

fn is_identifier(name: &str) -> bool {
    name.starts_with(|c: char| !c.is_ascii_digit() && c != '-')
        && name.chars().all(|c| c.is_ascii_alphanumeric() || "_.-".contains(c))
}

/// Whether Bison takes this for a symbol.
pub(in crate::syntax::grammar) fn is_legal(written: &str) -> bool {
    let is_character = written.is_ascii() && matches!(identity(written), Identity::Character(_));
    is_character || written.starts_with('"') || is_identifier(written)
}

/// Names every literal in `declared.aliases`, and declares the tokens that the file has without saying so.
///
/// Returns the name of the token that is the end of input.
pub(super) fn settle<'t>(
    tokens: &Tokens<'t>,
    declarations: &[Declaration<'t>],
    declared: &mut Declared<'t>,
) -> &'t str {
    let owners = owners(tokens, declarations);
    let owner_of = |written: &'t str| owners.get(&identity(written)).copied().unwrap_or(written);
    let precs = || tokens.of_kind(Kind::Prec).map(|at| tokens.prec_argument(at));
    let mut taken = bare_terminals(tokens, declared);
    declared.tokens.extend(precs().filter(|written| !written.starts_with(chars::is_quote)).map(chars::canonical));
    taken.extend(declared.tokens.iter().cloned());

    // A literal is named by its text unless that is taken, and then keeps its quotes. Those in rules choose first, and
    // among them the characters.
    let mut literals: Vec<&str> = tokens.of_kind(Kind::Quoted).map(|at| tokens.text_of(at)).collect();
    literals.sort_by_cached_key(|&written| matches!(identity(owner_of(written)), Identity::Text(_)));
    let arguments = tokens.of_kind(Kind::Argument).map(|at| tokens.text_of(at));
    literals.extend(arguments.chain(precs()).filter(|written| written.starts_with(chars::is_quote)));
    let mut names: FxHashMap<Identity, Cow<str>> = FxHashMap::default();
    declared.aliases.clear();
    for written in literals {
        let owner = owner_of(written);
        let name = names.entry(identity(owner)).or_insert_with_key(|&identity| {
            let wish = match identity {
                Identity::Name(name) => return chars::canonical(name),
                Identity::Character(value) if !value.is_control() => value.to_string().into(),
                Identity::Character(_) | Identity::Text(_) => chars::unquote(owner, true),
            };
            let name = if taken.contains(&wish) { owner.into() } else { wish };
            taken.insert(name.clone());
            name
        });
        declared.aliases.insert(written, name.clone());
        if owner != written {
            declared.kept.owners.insert(written.into(), owner.into());
        }
    }
    declared.aliases.insert("YYerror", "error".into());

    let end = declarations.iter().find_map(|declaration| numbered_zero(tokens, declaration));
    let built_in = BUILT_IN.iter().filter(|&&name| name != "YYEOF" || end.is_none());
    declared.tokens.extend(built_in.map(|&name| Cow::from(name)));
    end.unwrap_or("YYEOF")
}

/// The owner of each alias. A token's first alias holds, and so does an alias's first owner.
fn owners<'t>(tokens: &Tokens<'t>, declarations: &[Declaration<'t>]) -> FxHashMap<Identity<'t>, &'t str> {
    let mut owners = FxHashMap::default();
    let mut have_alias = FxHashSet::from_iter([Identity::Name("error"), Identity::Name("YYUNDEF")]);
    for declaration in declarations.iter().filter(|declaration| matches!(&*declaration.keyword, "token" | "term")) {
        let arguments: Vec<&str> = declaration.arguments(tokens).map(|at| tokens.text_of(at)).collect();
        for (&owner, &alias) in arguments.iter().zip(arguments.iter().skip(1)) {
            if alias.starts_with('"')
                && !owner.starts_with('"')
                && !owners.contains_key(&identity(alias))
                && have_alias.insert(identity(owner))
            {
                owners.insert(identity(alias), owner);
            }
        }
    }
    owners
}

/// The names in rules that may be terminals without a declaration.
fn bare_terminals<'t>(tokens: &Tokens<'t>, declared: &Declared<'t>) -> FxHashSet<Cow<'t, str>> {
    let written = tokens.of_kind(Kind::Name).map(|at| tokens.text_of(at));
    let mut names: FxHashSet<&str> =
        written.filter(|name| declared.tokens.is_empty() || BUILT_IN.contains(name)).collect();
    for head in tokens.of_kind(Kind::Head) {
        names.remove(tokens.text_of(head));
    }
    names.into_iter().map(|name| if name == "YYerror" { "error".into() } else { chars::canonical(name) }).collect()
}

/// The `END` of `%token END 0`.
fn numbered_zero<'t>(tokens: &Tokens<'t>, declaration: &Declaration) -> Option<&'t str> {
    let next = |at: usize| tokens.significant(at + 1..declaration.rest.end).next();
    let is_zero = |at: usize| number(tokens.text_of(at)) == Some(0);
    declaration.arguments(tokens).find(|&at| next(at).is_some_and(is_zero)).map(|at| tokens.text_of(at))
}
