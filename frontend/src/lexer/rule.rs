//! Reads the arguments of one `#[token]`, `#[regex]` or `skip`.

use derivant_automata_core::regular::Case;
use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;

use super::text::Text;
use super::{ModeChange, Produces, error_at};
use crate::options::{Argument, Shape, read_each};
use crate::{Diagnostic, edit_distance};
use derivant_base::text::printable;

const OPTIONS: &[&str] = &[
    "callback",
    "priority",
    "ignore_case",
    "followed_by",
    "not_followed_by",
    "except",
    "mode",
    "push",
    "pop",
    "switch",
    "name",
    "soft",
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Token,
    Regex,
    Skip,
}

/// A rule whose patterns and modes are still text.
pub struct WrittenRule {
    pub kind: Kind,
    pub text: Text,
    pub label: String,
    pub produces: Produces,
    pub options: Options,
    /// Whether an option could not be read. Such a rule is not compared with the others.
    pub is_flawed: bool,
}

#[derive(Default)]
pub struct Options {
    pub callback: Option<TokenStream>,
    pub priority: Option<i32>,
    pub case: Case,
    pub followed_by: Option<Text>,
    pub not_followed_by: Option<Text>,
    pub except: Option<Text>,
    pub modes: Vec<Ident>,
    pub mode_change: Option<ModeChange<Ident>>,
    pub name: Option<syn::LitStr>,
    pub soft: Option<Ident>,
}

impl WrittenRule {
    /// Reads it as a skip: the caller says what a variant's rule produces, and labels it.
    pub fn read(
        kind: Kind,
        arguments: &[Argument],
        whole: &impl ToTokens,
        errors: &mut Vec<Diagnostic>,
    ) -> Option<Self> {
        const NO_PATTERN: &str = "a rule begins with its pattern, as a string literal";
        let Some((first, rest)) = arguments.split_first() else {
            errors.push(error_at(whole, NO_PATTERN));
            return None;
        };
        let Ok(text) = syn::parse2::<Text>(first.tokens.clone()) else {
            errors.push(first.error(NO_PATTERN));
            return None;
        };
        let mut options = Options::default();
        let errors_before = errors.len();
        errors.extend(read_each(rest, |argument| options.read(argument)));
        if let (Kind::Skip, Some(name)) = (kind, &options.name) {
            errors.push(error_at(name, "a skip makes no token, so no message would use its name"));
        }
        if let Some(name) = options.soft.take_if(|_| kind != Kind::Token) {
            errors.push(match kind {
                Kind::Skip => error_at(&name, "a skip makes no token, so it cannot be `soft`"),
                _ => error_at(&name, "only a `#[token]` can be `soft`")
                    .help("write a `#[token]` for each text of this keyword"),
            });
        }
        let label = format!("the skip `{}`", printable(text.shown()));
        let is_flawed = errors.len() > errors_before;
        Some(Self { kind, text, label, produces: Produces::Skip, options, is_flawed })
    }
}

impl Options {
    fn read(&mut self, argument: &Argument) -> Result<(), Diagnostic> {
        let name = argument.name_text();
        let regex = || argument.value(&format!("{name} = \"regex\""));
        let mode = || argument.value::<Ident>(&format!("{name} = Mode"));
        match (name.as_str(), &argument.shape) {
            ("ignore_case", _) => self.ignore_case(argument),
            ("pop", _) => {
                argument.flag().and_then(|()| self.change_mode(argument, ModeChange::Pop))
            }
            (_, Shape::Bare(_)) if edit_distance(&name, "ignore_case") == 1 => {
                Err(unknown_option(argument)
                    .note(format!("for a callback of that name, write `callback = {name}`")))
            }
            ("allow_greedy", _) => Err(unknown_option(argument)),
            (_, Shape::Bare(_) | Shape::Callable) => self.set_callback(argument, &argument.tokens),
            ("callback", Shape::Assign(_, value)) if !value.is_empty() => {
                self.set_callback(argument, value)
            }
            ("callback", _) => Err(argument.expected("callback = path")),
            ("priority", _) => argument.set(&mut self.priority, priority(argument)?),
            ("followed_by", _) => argument.set(&mut self.followed_by, regex()?),
            ("not_followed_by", _) => argument.set(&mut self.not_followed_by, regex()?),
            ("except", _) => argument.set(&mut self.except, regex()?),
            ("mode", _) => mode().map(|mode| self.modes.push(mode)),
            ("push", _) => self.change_mode(argument, ModeChange::Push(mode()?)),
            ("switch", _) => self.change_mode(argument, ModeChange::Switch(mode()?)),
            ("name", _) => argument.set(&mut self.name, argument.value("name = \"a number\"")?),
            ("soft", _) => argument.set(&mut self.soft, argument.value("soft = Variant")?),
            _ => Err(unknown_option(argument)),
        }
    }

    fn ignore_case(&mut self, argument: &Argument) -> Result<(), Diagnostic> {
        let case = match &argument.shape {
            Shape::Bare(_) => Case::Any,
            _ if argument.value::<Ident>("").is_ok_and(|value| value == "ascii") => Case::AnyAscii,
            _ => return Err(argument.error("expected `ignore_case` or `ignore_case = ascii`")),
        };
        if self.case != Case::Exact && self.case != case {
            return Err(argument.error("`ignore_case` is given both with and without `ascii`"));
        }
        self.case = case;
        Ok(())
    }

    fn set_callback(&mut self, argument: &Argument, value: &TokenStream) -> Result<(), Diagnostic> {
        if self.callback.is_none() {
            self.callback = Some(value.clone());
            return Ok(());
        }
        let error = argument.error("a rule can have only one callback");
        Err(match argument.nearest(&["pop", "ignore_case"]) {
            Some(flag) => error.help(format!("did you mean `{flag}`?")),
            None => error,
        })
    }

    fn change_mode(
        &mut self,
        argument: &Argument,
        change: ModeChange<Ident>,
    ) -> Result<(), Diagnostic> {
        match self.mode_change.replace(change) {
            Some(_) => {
                Err(argument.error("a rule can have only one of `push`, `pop` and `switch`"))
            }
            None => Ok(()),
        }
    }
}

fn priority(argument: &Argument) -> Result<i32, Diagnostic> {
    let number: syn::LitInt = argument.value("priority = 1")?;
    number.base10_parse().map_err(|_| error_at(&number, "a priority must fit in an `i32`"))
}

fn unknown_option(argument: &Argument) -> Diagnostic {
    const OWNER: &str = "a rule";
    if argument.name().is_none() {
        let error = argument.error("expected an option, or a callback: a path or a closure");
        return error.note("for several patterns, repeat the attribute");
    }
    let error = argument.not_of(OWNER);
    match argument.name_text().as_str() {
        "ignore" if asks_for_ascii(argument) => error.help("write `ignore_case = ascii`"),
        "ignore" => error.help("write `ignore_case`"),
        "allow_greedy" => error.help("remove it: a pattern such as `.*` needs no permission"),
        _ => argument.unknown(OWNER, OPTIONS),
    }
}

/// Whether it is logos's `ignore(ascii_case)`.
fn asks_for_ascii(argument: &Argument) -> bool {
    argument.list("").is_ok_and(|flags| flags.iter().any(|flag| flag.name_text() == "ascii_case"))
}
