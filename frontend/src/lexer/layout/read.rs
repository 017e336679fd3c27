//! Reads the arguments of `trivia(..)` and `layout(..)`.

use proc_macro2::Ident;
use syn::parse::{Parse, ParseStream, Parser};

use crate::lexer::text::Text;
use crate::options::{Argument, read_each};
use crate::{Diagnostic, Place};

const OPTIONS: &[&str] = &["newline", "indent", "dedent", "brackets", "after"];
const USAGE: &str = "layout(newline = Variant, ..)";

/// The two options, while their tokens are still names and texts.
#[derive(Default)]
pub struct Written {
    pub(super) trivia: Vec<Ident>,
    pub(super) layout: Option<WrittenLayout>,
}

pub(super) struct WrittenLayout {
    pub place: Place,
    pub options: Options,
}

#[derive(Default)]
pub(super) struct Options {
    pub newline: Option<Ident>,
    pub indent: Option<Ident>,
    pub dedent: Option<Ident>,
    pub brackets: Option<Vec<[Member; 2]>>,
    pub after: Option<Vec<Member>>,
}

/// A token, as a grammar's rule would write it.
pub(super) enum Member {
    Variant(Ident),
    Text(Text),
}

impl Parse for Member {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        match input.parse()? {
            Some(name) => Ok(Self::Variant(name)),
            None => input.parse().map(Self::Text),
        }
    }
}

impl Member {
    pub fn place(&self) -> Place {
        match self {
            Self::Variant(name) => name.span().into(),
            Self::Text(text) => text.place,
        }
    }
}

impl Written {
    pub fn read_trivia(&mut self, argument: &Argument) -> Result<(), Diagnostic> {
        let name = |member: &Argument| {
            syn::parse2(member.tokens.clone())
                .map_err(|_| member.error("expected the name of a variant"))
        };
        self.trivia.extend(members(argument, "trivia(Variant, ..)", name)?);
        Ok(())
    }

    pub fn read_layout(
        &mut self,
        argument: &Argument,
        errors: &mut Vec<Diagnostic>,
    ) -> Result<(), Diagnostic> {
        let mut options = Options::default();
        let mut mistakes = read_each(&argument.list(USAGE)?, |option| options.read(option));
        if mistakes.is_empty() {
            mistakes.extend(options.check_nothing_is_missing(argument).err());
        }
        errors.extend(mistakes);
        let place = Place::of(&argument.name());
        argument.set(&mut self.layout, WrittenLayout { place, options })
    }
}

impl Options {
    fn read(&mut self, argument: &Argument) -> Result<(), Diagnostic> {
        let name = argument.name_text();
        let variant = || argument.value(&format!("{name} = Variant"));
        match name.as_str() {
            "newline" => argument.set(&mut self.newline, variant()?),
            "indent" => argument.set(&mut self.indent, variant()?),
            "dedent" => argument.set(&mut self.dedent, variant()?),
            "brackets" => argument
                .set(&mut self.brackets, members(argument, r#"brackets("(" ")", ..)"#, pair)?),
            "after" => argument
                .set(&mut self.after, members(argument, r#"after(Variant, "text", ..)"#, token)?),
            _ => Err(argument.unknown("`layout`", OPTIONS)),
        }
    }

    fn check_nothing_is_missing(&self, layout: &Argument) -> Result<(), Diagnostic> {
        let alone = |name: &Ident, given: &str, missing: &str| {
            Diagnostic::new(name.span(), format!("`{given}` needs `{missing}` too"))
                .help(format!("add `{missing} = Variant`, or remove `{given}`"))
        };
        match (&self.newline, &self.indent, &self.dedent) {
            (None, ..) => Err(layout
                .error("`layout` needs a token for the end of a line")
                .help("add `newline = Variant`")),
            (_, Some(indent), None) => Err(alone(indent, "indent", "dedent")),
            (_, None, Some(dedent)) => Err(alone(dedent, "dedent", "indent")),
            _ => Ok(()),
        }
    }
}

/// The members of a list, which has at least one.
fn members<T>(
    argument: &Argument,
    usage: &str,
    read: impl Fn(&Argument) -> Result<T, Diagnostic>,
) -> Result<Vec<T>, Diagnostic> {
    match &argument.list(usage)?[..] {
        [] => Err(argument.expected(usage)),
        list => list.iter().map(read).collect(),
    }
}

fn token(argument: &Argument) -> Result<Member, Diagnostic> {
    syn::parse2(argument.tokens.clone())
        .map_err(|_| argument.error("expected a variant, or a token's text in quotes"))
}

fn pair(argument: &Argument) -> Result<[Member; 2], Diagnostic> {
    let both = |input: ParseStream| Ok([input.parse()?, input.parse()?]);
    both.parse2(argument.tokens.clone()).map_err(|_| {
        argument
            .error("expected an opening and a closing token")
            .help(r#"commas go only between the pairs: `brackets("(" ")", Open Close)`"#)
    })
}
