// What our functions are measured beside: an empty one, PCRE2 with its JIT, and LuaJIT.
#include <string.h>

#include "test/bench/bench.h"

static void empty_function(sqlite3_context *sql, int count, sqlite3_value **arguments) {
    (void)arguments;
    sqlite3_result_int(sql, count);
}

#ifdef HAVE_PCRE2
#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

static void free_regex(void *regex) {
    pcre2_code_free(regex);
}

static void free_match_data(void *data) {
    pcre2_match_data_free(data);
}

static void pcre_function(sqlite3_context *sql, int count, sqlite3_value **arguments) {
    (void)count;
    pcre2_code *regex = sqlite3_get_auxdata(sql, 1);
    const bool is_new = regex == NULL;
    if (is_new) {
        int error = 0;
        PCRE2_SIZE offset = 0;
        regex = pcre2_compile(sqlite3_value_text(arguments[1]), PCRE2_ZERO_TERMINATED, PCRE2_UTF,
                              &error, &offset, NULL);
    }
    if (regex == NULL || (is_new && pcre2_jit_compile(regex, PCRE2_JIT_COMPLETE) != 0)) {
        sqlite3_result_error(sql, "pcre: cannot compile", -1);
    } else {
        const unsigned char *text = sqlite3_value_text(arguments[0]);
        sqlite3_result_int(sql,
                           pcre2_jit_match(regex, text, (size_t)sqlite3_value_bytes(arguments[0]),
                                           0, 0, sqlite3_user_data(sql), NULL) >= 0);
    }
    if (is_new) {
        sqlite3_set_auxdata(sql, 1, regex, free_regex);
    }
}
#endif

#ifdef HAVE_LUAJIT
#include <lauxlib.h>
#include <lualib.h>

static void close_lua(void *state) {
    lua_close(state);
}

// The compiled function stays at the bottom of the stack of a state of its own.
static lua_State *compile_lua(const unsigned char *function) {
    lua_State *state = luaL_newstate();
    if (state == NULL) {
        return NULL;
    }
    luaL_openlibs(state);
    if (luaL_dostring(state, lua_pushfstring(state, "return %s", function)) != 0) {
        lua_close(state);
        return NULL;
    }
    lua_replace(state, 1);
    return state;
}

static void lua_function(sqlite3_context *sql, int count, sqlite3_value **arguments) {
    lua_State *known = sqlite3_get_auxdata(sql, 0);
    lua_State *state = known != NULL ? known : compile_lua(sqlite3_value_text(arguments[0]));
    if (state == NULL) {
        sqlite3_result_error(sql, "lua: cannot compile", -1);
        return;
    }
    lua_pushvalue(state, 1);
    for (int i = 1; i < count; i++) {
        lua_pushnumber(state, sqlite3_value_double(arguments[i]));
    }
    lua_call(state, count - 1, 1);
    sqlite3_result_double(sql, lua_tonumber(state, -1));
    lua_pop(state, 1);
    if (known == NULL) {
        sqlite3_set_auxdata(sql, 0, state, close_lua);
    }
}
#endif

void register_peers(sqlite3 *db) {
    sqlite3_create_function(db, "empty", -1, SQLITE_UTF8, NULL, empty_function, NULL, NULL);
#ifdef HAVE_PCRE2
    pcre2_match_data *data = pcre2_match_data_create(1, NULL);
    if (data != NULL) {
        sqlite3_create_function_v2(db, "pcre", 2, SQLITE_UTF8, data, pcre_function, NULL, NULL,
                                   free_match_data);
    }
#endif
#ifdef HAVE_LUAJIT
    sqlite3_create_function(db, "lua", -1, SQLITE_UTF8, NULL, lua_function, NULL, NULL);
#endif
}

bool has_peer(const char *expression) {
    bool is_there = false;
#ifdef HAVE_PCRE2
    is_there |= expression != NULL && strstr(expression, "pcre(") == expression;
#endif
#ifdef HAVE_LUAJIT
    is_there |= expression != NULL && strstr(expression, "lua(") == expression;
#endif
    (void)expression;
    return is_there;
}
