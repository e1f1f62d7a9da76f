# The Makefile of the Linux package.
PREFIX ?= /usr/local

install uninstall:
	@./install.sh $@ usr/local "$(PREFIX)" "$(DESTDIR)"

user-install user-uninstall:
	@./install.sh $(@:user-%=%) usr/local "$(HOME)/.local"
