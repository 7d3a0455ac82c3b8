//! How often an operand stands, in a grammar or in a regular expression.

/// No count is larger, since each is written out.
pub(crate) const MAX_COUNT: u32 = 10_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Count {
    pub least: u32,
    pub most: Option<u32>,
}

impl Count {
    pub const OPTIONAL: Self = Self { least: 0, most: Some(1) };
    pub const ANY: Self = Self { least: 0, most: None };
    pub const SOME: Self = Self { least: 1, most: None };

    /// The length of the `{3}`, `{2,4}`, `{2,}` or `{,4}` at the start.
    pub fn braced_length(text: &str) -> Option<usize> {
        let after = text.strip_prefix('{')?.trim_start_matches(|c: char| c.is_ascii_digit() || c == ',' || c == ' ');
        let length = text.len() - after.strip_prefix('}')?.len();
        Self::read(&text[..length]).map(|_| length)
    }

    /// The count of an operator such as `*`, of braces, or of a bare number.
    pub fn read(written: &str) -> Option<Self> {
        let number = |digits: &str| {
            let is_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
            is_number.then(|| digits.parse().unwrap_or(u32::MAX))
        };
        let inner = written.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(written).trim();
        match (written.chars().next_back()?, inner.split_once(',').map(|(from, to)| (from.trim(), to.trim()))) {
            ('?', _) => Some(Self::OPTIONAL),
            ('*', _) => Some(Self::ANY),
            ('+', _) => Some(Self::SOME),
            (_, None) => number(inner).map(|exact| Self { least: exact, most: Some(exact) }),
            (_, Some((from, ""))) => Some(Self { least: number(from)?, most: None }),
            (_, Some(("", to))) => Some(Self { least: 0, most: Some(number(to)?) }),
            (_, Some((from, to))) => Some(Self { least: number(from)?, most: Some(number(to)?) }),
        }
    }

    /// The number of copies that it takes to write out.
    pub fn copies(self) -> u32 {
        self.most.unwrap_or(0).max(self.least)
    }
}
