//! The public methods that a start symbol's options give it.
//!
//! They are emitted before the grammar is collected, so that their uses raise no errors of their own if
//! that fails. They call what is emitted with the parser, or else the runtime's stubs.

use derivant_frontend::Diagnostic;
use derivant_frontend::grammar::TypeOptions;
use proc_macro2::TokenStream;
use quote::quote;
use syn::DeriveInput;

use crate::spans::as_generated;

pub fn emit(input: &DeriveInput, options: &TypeOptions, crate_path: &TokenStream) -> TokenStream {
    let (name, lifetimes) = (&input.ident, input.generics.lifetimes().count());
    let mut items = TokenStream::new();
    if options.print.is_some() {
        // As for the parser, all its lifetimes are one.
        let (parameter, arguments) =
            ((lifetimes > 0).then(|| quote!(<'s>)), vec![quote!('s); lifetimes]);
        let header = as_generated(quote!(impl #parameter #name<#(#arguments),*>));
        let result = quote!(__rt::Result<__rt::String, #crate_path::PrintError>);
        items.extend(quote! {
            #header {
                /// A text that parses to this tree, on as few lines as it can.
                ///
                /// # Errors
                /// If there is none.
                pub fn print(&self) -> #result {
                    Self::__derivant_print(self, #crate_path::__private::print::Lines::Few)
                }

                /// As `print`, with a line for each element of a list that has no separator, or `;`.
                ///
                /// # Errors
                /// If no text parses to this tree.
                pub fn print_lines(&self) -> #result {
                    Self::__derivant_print(self, #crate_path::__private::print::Lines::Many)
                }
            }
        });
    }
    match &options.lossless {
        Some(option) if !cfg!(feature = "rowan") => {
            let error = Diagnostic::new(option.span(), "a lossless tree needs rowan");
            items.extend(error.help("turn on derivant's feature `rowan`").to_compile_errors());
        }
        Some(_) => {
            let lifetimes = vec![quote!('static); lifetimes];
            let ty = as_generated(quote!(#name<#(#lifetimes),*>));
            items.extend(quote! {
                impl #ty {
                    /// A tree with every byte of `text`, and the mistakes in it.
                    pub fn parse_lossless(text: &::core::primitive::str) -> __rt::Lossless<Self> {
                        Self::__derivant_lossless(text)
                    }
                }
                impl __rt::Named for #ty {
                    fn names() -> &'static [&'static ::core::primitive::str] {
                        Self::__DERIVANT_KINDS
                    }
                }
            });
        }
        None if items.is_empty() => return items,
        None => {}
    }
    quote! {
        const _: () = {
            use #crate_path::__private::parse::{self as __rt, Unfinished as _};
            #items
        };
    }
}
