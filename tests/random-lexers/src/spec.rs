//! A random lexer as plain data. The alphabet is small, so that rules overlap.

use fastrand::Rng;

pub const MODES: [&str; 3] = ["Initial", "Second", "Third"];

const LETTERS: &[&str] = &["a", "b", "s", "a", "b", "0", " ", "é"];
const SIGNS: &[&str] = &["<", "=", ".", "<", "=", ".", "(", "0"];
const CLASSES: &[&str] =
    &["[ab]", "[a-z]", "[a-zA-Z0]", "[^a]", r"[^b\n]", ".", r"\s", r"\n", "[0 ]", "[^0 ]"];
const TEXT_CLASSES: &[&str] = &["[aé]", "[^€]", "[é-𝄞]", r"\w", "€"];
const BYTE_CLASSES: &[&str] = &[r"\xFF", r"[\x80-\xC3]", r"[^\xA9]", "(?u:[aé€])"];
const ANCHORS: &[&str] = &["^", "$", r"\b", r"\B", r"\A", r"\z"];

pub struct Spec {
    pub bytes: bool,
    pub mode_count: usize,
    /// Skips come first, and each other rule is a variant.
    pub rules: Vec<Rule>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Skip,
    #[default]
    Regex,
    Token,
}

#[derive(Clone, Copy)]
pub enum Change {
    Push(usize),
    Pop,
    Switch(usize),
}

#[derive(Default)]
pub struct Rule {
    pub kind: Kind,
    pub pattern: String,
    pub priority: u8,
    pub ignore_case: bool,
    pub followed_by: Option<String>,
    pub not_followed_by: Option<String>,
    pub except: Option<String>,
    pub modes: Vec<usize>,
    pub change: Option<Change>,
}

impl Spec {
    pub fn random(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let (bytes, mode_count) = (rng.u8(..5) == 0, *rng.choice(&[1, 1, 2, 3]).unwrap_or(&1));
        let mut dice = Dice { has_context: rng.bool(), rng, bytes, mode_count };
        let mut rules: Vec<_> =
            (0..dice.rng.usize(2..5) + mode_count).map(|_| dice.rule()).collect();
        if dice.one_in(2) {
            rules.extend(dice.names_and_keywords());
            rules.extend(dice.operators());
        }
        if dice.one_in(2) {
            let pattern = dice.pick(&[" +", r"\s+", " ", r"[ \n]+"]);
            rules.push(Rule { kind: Kind::Skip, pattern, modes: dice.modes(), ..Rule::default() });
        }
        rules.sort_by_key(|rule| rule.kind != Kind::Skip);
        Self { bytes, mode_count, rules }
    }

    pub fn to_enum(&self, name: &str) -> String {
        let mut options = vec![format!("modes({})", MODES[1..self.mode_count].join(", "))];
        options.extend(self.bytes.then(|| "bytes".to_owned()));
        let mut variants = String::new();
        for (index, rule) in self.rules.iter().enumerate() {
            match rule.kind {
                Kind::Skip => options.push(format!("skip({})", rule.arguments())),
                Kind::Regex => variants += &format!("  #[regex({})] R{index},\n", rule.arguments()),
                Kind::Token => variants += &format!("  #[token({})] R{index},\n", rule.arguments()),
            }
        }
        format!("#[lexer({})]\npub enum {name} {{\n{variants}  Unused\n}}", options.join(", "))
    }
}

impl Rule {
    fn arguments(&self) -> String {
        let mut arguments = vec![format!("{:?}, priority = {}", self.pattern, self.priority)];
        arguments.extend(self.ignore_case.then(|| "ignore_case".to_owned()));
        arguments.extend(self.followed_by.iter().map(|re| format!("followed_by = {re:?}")));
        arguments.extend(self.not_followed_by.iter().map(|re| format!("not_followed_by = {re:?}")));
        arguments.extend(self.except.iter().map(|re| format!("except = {re:?}")));
        arguments.extend(self.modes.iter().map(|&mode| format!("mode = {}", MODES[mode])));
        arguments.extend(self.change.map(|change| match change {
            Change::Push(mode) => format!("push = {}", MODES[mode]),
            Change::Pop => "pop".to_owned(),
            Change::Switch(mode) => format!("switch = {}", MODES[mode]),
        }));
        arguments.join(", ")
    }
}

struct Dice {
    rng: Rng,
    bytes: bool,
    mode_count: usize,
    has_context: bool,
}

impl Dice {
    fn one_in(&mut self, chances: u8) -> bool {
        self.rng.u8(..chances) == 0
    }

    fn pick(&mut self, choices: &[&str]) -> String {
        choices[self.rng.usize(..choices.len())].to_owned()
    }

    fn rarely(&mut self, make: impl FnOnce(&mut Self) -> String) -> Option<String> {
        (self.has_context && self.one_in(6)).then(|| make(self))
    }

    fn rule(&mut self) -> Rule {
        let kind = [Kind::Skip, Kind::Token, Kind::Regex][self.rng.usize(..7).min(2)];
        Rule {
            kind,
            pattern: if kind == Kind::Token { self.word(3) } else { self.anchored() },
            priority: self.rng.u8(..4),
            ignore_case: self.one_in(8),
            followed_by: self.rarely(Self::anchored),
            not_followed_by: self.rarely(|dice| dice.pick(CLASSES)),
            except: self.rarely(|dice| dice.regex(2, false)),
            modes: self.modes(),
            change: (self.mode_count > 1 && self.one_in(2)).then(|| self.change()),
        }
    }

    fn change(&mut self) -> Change {
        let mode = self.rng.usize(..self.mode_count);
        [Change::Pop, Change::Switch(mode), Change::Push(mode)][self.rng.usize(..4).min(2)]
    }

    fn modes(&mut self) -> Vec<usize> {
        let sure = self.rng.usize(..self.mode_count);
        (0..self.mode_count).filter(|&mode| mode == sure || self.one_in(2)).collect()
    }

    fn names_and_keywords(&mut self) -> Vec<Rule> {
        let pattern = self.pick(&["[a-z]+", r"\w+", "[a-zA-Z][a-zA-Z0]*", r"\S+"]);
        let name = Rule { pattern, priority: 2, modes: self.modes(), ..Rule::default() };
        let keyword = |_| {
            let longest = if self.one_in(3) { 18 } else { 5 };
            Rule {
                kind: Kind::Token,
                pattern: self.word(longest).replace(' ', "k"),
                priority: 2,
                ignore_case: self.one_in(4),
                modes: if self.one_in(4) { self.modes() } else { name.modes.clone() },
                ..Rule::default()
            }
        };
        let mut rules: Vec<_> = (0..5).map(keyword).collect();
        rules.push(name);
        rules
    }

    fn operators(&mut self) -> Vec<Rule> {
        let operator = |_| Rule {
            kind: Kind::Token,
            pattern: (0..self.rng.usize(1..=3)).map(|_| self.pick(SIGNS)).collect(),
            priority: 3,
            modes: self.modes(),
            ..Rule::default()
        };
        (0..3).map(operator).collect()
    }

    fn word(&mut self, longest: usize) -> String {
        (0..self.rng.usize(1..=longest)).map(|_| self.pick(LETTERS)).collect()
    }

    fn anchored(&mut self) -> String {
        let [before, after] = [(); 2].map(|()| self.rarely(|dice| dice.pick(ANCHORS)));
        let lazy = self.one_in(5);
        let body = self.regex(3, lazy);
        format!("{}{body}{}", before.unwrap_or_default(), after.unwrap_or_default())
    }

    /// A loop's body is never empty: there, matchers disagree on what a lazy pattern prefers.
    fn regex(&mut self, depth: u8, lazy: bool) -> String {
        let part = |dice: &mut Self| dice.regex(depth - 1, lazy);
        match if depth == 0 { 0 } else { self.rng.u8(..8) } {
            0 => self.atom(),
            1 => format!("(?:{}|{})", part(self), part(self)),
            2 | 3 => part(self) + &part(self),
            4 => format!("(?:{}){}", part(self), self.repeat(&["+", "{2}", "{1,3}"], lazy)),
            5 => format!("{}(?:{}){}", part(self), part(self), self.repeat(&["*", "?"], lazy)),
            _ => format!(
                "{}(?:{}){}{}",
                self.atom(),
                part(self),
                self.repeat(&["*"], lazy),
                self.atom()
            ),
        }
    }

    fn repeat(&mut self, operators: &[&str], lazy: bool) -> String {
        self.pick(operators) + if lazy && !self.one_in(3) { "?" } else { "" }
    }

    fn atom(&mut self) -> String {
        match self.rng.u8(..8) {
            0 => self.pick(if self.bytes { BYTE_CLASSES } else { TEXT_CLASSES }),
            1..4 => self.pick(CLASSES),
            _ => self.pick(LETTERS),
        }
    }
}
