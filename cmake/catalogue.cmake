# A script: compiles the gettext catalogues of one language into a source file, for core/messages/catalogue.hpp.
# cmake -DFOLDER=src/locale/fr -DFUNCTION=french_catalogue -DOUTPUT=french.cpp -DMSGCAT=... -DMSGFMT=... -P this file
file(GLOB catalogues ${FOLDER}/*.po)
execute_process(COMMAND ${MSGCAT} --use-first --force-po -o ${OUTPUT}.po ${catalogues} COMMAND_ERROR_IS_FATAL ANY)
execute_process(COMMAND ${MSGFMT} --endianness=little --no-hash -o ${OUTPUT}.mo ${OUTPUT}.po COMMAND_ERROR_IS_FATAL ANY)
file(READ ${OUTPUT}.mo bytes HEX)
string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
file(WRITE ${OUTPUT} "#include \"core/messages/catalogue.hpp\"\n\nconstexpr char bytes[] = \"${bytes}\";\n\n"
     "std::string_view gradex::${FUNCTION}() { return {bytes, sizeof bytes - 1}; }\n")
