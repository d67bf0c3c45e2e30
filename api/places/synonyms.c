#include "api/places/synonyms.h"

#include "api/support/names.h"

#include <glib.h>
#include <string.h>

/* A time under such a name is only a record or a piece of advice. */
#define RECORD_WORDS                                                                               \
    "best created updated modified published timestamp stamp last zone timezone peak"

/* Folded, as in spelling.h. A column matches by its whole name, or less well by one word of it, and
 * not at all if it has a word of the third list. Earlier names are better. Its values must then
 * suit the role too, so a name may stand under several. */
static const struct {
    const char *names, *words, *unless;
} synonyms[ROLE_META] = {
    [ROLE_LAT] =
        {"lat latitude breitengrad breite geobreite latitud latitudine breedtegraad szerokosc "
         "szerokoscgeograficzna latitudi широта 緯度 纬度 y ycoord ycoordinate coordy coordinatey "
         "pointy northing",
         "lat latitude breitengrad latitud latitudine breedtegraad широта y", ""},
    [ROLE_LON] = {"lon lng long longitude langengrad laengengrad lange laenge geolange longitud "
                  "longitudine lengtegraad dlugosc dlugoscgeograficzna долгота 経度 经度 x xcoord "
                  "xcoordinate coordx coordinatex pointx easting",
                  "lon lng longitude long langengrad laengengrad longitud longitudine lengtegraad "
                  "долгота x",
                  ""},
    [ROLE_POSITION] =
        {"position coordinates coords coordinate latlon latlng latlong lonlat lnglat location "
         "geometry geom thegeom wkt gps geo geopoint point koordinaten coordonnees coordenadas"
         " coordinaten wspolrzedne координаты",
         "position coordinates coords geometry geom wkt gps geo location koordinaten "
         "coordonnees coordenadas map maps link url",
         ""},
    [ROLE_DAY] =
        {"day weekday dayofweek days opendays openingdays daysopen tag wochentag jour jours "
         "dia dias giorno dag dzien",
         "", ""},
    [ROLE_CLOSED_DAYS] =
        {"closed closedon closeddays closingday closingdays dayoff daysoff weeklyoff ruhetag "
         "geschlossen ferme fermeturehebdomadaire cerrado chiuso giornodichiusura gesloten",
         "", ""},
    [ROLE_WINDOW] =
        {"windows window timewindow timewindows tw timeslot slot zeitfenster lieferfenster "
         "lieferzeit creneau fenetre ventana ventanahoraria franjahoraria finestra "
         "fasciaoraria tijdvenster oknoczasowe",
         "window windows slot tw zeitfenster creneau ventana franja finestra fascia janela "
         "tijdvenster okno delivery appointment",
         RECORD_WORDS},
    [ROLE_HOURS] =
        {"openinghours openingtimes openhours hours timings timing businesshours workinghours "
         "operatinghours hoursofoperation schedule offnungszeiten oeffnungszeiten horaires "
         "horaire heuresdouverture horario horarios orari orario openingstijden openingsuren "
         "godzinyotwarcia oppettider aukioloajat часыработы",
         "hours timings timing offnungszeiten oeffnungszeiten horaires horario horarios orari "
         "orario openingstijden open opening times time",
         RECORD_WORDS " happy kitchen"},
    [ROLE_OPENS] =
        {"open opens opentime openingtime opensat opening openfrom offnet oeffnet offnung "
         "ouverture apertura abre abertura otwarcie",
         "opens open opening ouverture apertura abre abertura",
         RECORD_WORDS " window tw date year"},
    [ROLE_CLOSES] =
        {"close closes closetime closingtime closesat closing openuntil schliest schliesst "
         "schliesung fermeture cierre cierra chiusura fecho sluit zamkniecie",
         "closes close closing fermeture cierre chiusura", RECORD_WORDS " window tw date year"},
    [ROLE_WINDOW_START] =
        {"twstart twmin twopen twfrom twbegin windowstart windowopen timewindowstart earliest "
         "readytime ready starttime start from timefrom von ab",
         "earliest early ready start starts from begin open opens after beginn von ab "
         "fruhestens fruehestens debut inicio desde inizio dalle van vanaf od",
         RECORD_WORDS
         " needed spend spent duration travel drive driving walk walking transit next"},
    [ROLE_WINDOW_END] =
        {"twend twmax twclose twto windowend windowclose timewindowend latest duetime duedate due "
         "deadline endtime end to timeto until bis",
         "latest late due deadline end ends to until close closes before by finish ende bis "
         "spatestens spaetestens fin hasta fine alle fim tot eind do",
         RECORD_WORDS
         " needed spend spent duration travel drive driving walk walking transit next"},
    [ROLE_LENGTH] =
        {"minutes duration visitduration servicetime service visittime timevisit stay staytime"
         " dwelltime visit visitlength timeneeded timespent timerequired stoptime timeatstop "
         "timeonsite timeatlocation dauer "
         "aufenthalt "
         "aufenthaltsdauer besuchsdauer verweildauer servicezeit standzeit duree duracion "
         "durata duracao duur czas seconds mins hours hrs time",
         "minutes duration mins dauer duree duracion durata duracao duur service dwell "
         "unloading visit visita visite stay spend spent needed",
         "day days since last next best count number order no nr id date frequency per year "
         "annual total travel drive driving walk walking transit trip distance wait waiting "
         "eta type level fee charge cost price rating score"},
    [ROLE_SCORE] =
        {"score points value prize profit reward punkte bewertung wertung note puntos "
         "puntuacion valoracion punteggio voto pontuacao waardering ocena prioritat prioritaet"
         " priorite prioridad priorita prioridade prioriteit priorytet реитинг",
         "score rating interest priority popularity stars points importance bewertung",
         "count number num total reviews votes date"},
    [ROLE_PRICE] =
        {"price cost fee entryfee entrancefee admission ticketprice preis eintritt kosten prix"
         " tarif precio coste costo prezzo preco prijs cena цена",
         "price cost fee admission preis eintritt prix tarif precio prezzo preco prijs cena",
         "level tier parking"},
    [ROLE_REQUIRED] =
        {"required mustsee must mandatory mustvisit pflicht muss obligatoire obligatorio "
         "obbligatorio obrigatorio verplicht",
         "", ""},
    [ROLE_NAME] =
        {"name title place poi attraction label nom nome nombre naam nazwa navn namn nimi "
         "titel titulo titre titolo bezeichnung denominazione denominacion placename site "
         "sight landmark venue location customer client kunde cliente klant klient company "
         "firma store stop ort lieu lugar luogo destination название имя 名称 名前",
         "name title nom nome nombre naam nazwa titulo titre titel denominazione customer "
         "client kunde cliente",
         "file user driver street city country region state category type"},
    [ROLE_ID] = {"id identifier", "id", ""},
    [ROLE_CATEGORY] =
        {"category kind theme type kategorie kategoria categorie categoria art typ tipo "
         "tipologia soort категория",
         "category theme kategorie categorie categoria", "id"},
};

int match_name(role role, const spelling *name) {
    int place = names_find(synonyms[role].names, name->joined);
    place = place < 0 && *name->bare ? names_find(synonyms[role].names, name->bare) : place;
    if (place >= 0)
        return place;
    if (name->is_qualified || spelling_find_word(name, synonyms[role].unless) >= 0)
        return NO_MATCH;
    /* The "to" of "time to visit" ends no window. */
    if (role == ROLE_WINDOW_END && strstr(name->joined, "timeto") &&
        !g_str_has_suffix(name->joined, "timeto"))
        return NO_MATCH;
    place = spelling_find_word(name, synonyms[role].words);
    return place >= 0 ? MATCH_BY_WORD + place : NO_MATCH;
}

bool names_a_window(const spelling *name) {
    static const char words[] =
        "window tw time ready due deadline earliest latest zeitfenster creneau ventana "
        "finestra";
    return spelling_find_word(name, words) >= 0;
}

bool names_service(const spelling *name) {
    static const char words[] =
        "service servicetime servicezeit standzeit unloading dwell handling";
    return spelling_find_word(name, words) >= 0;
}

bool names_a_constraint(const spelling *name) {
    static const char words[] =
        "demand demands weight volume load capacity quantity qty pallets parcels packages kg "
        "menge paletten pakete gewicht volumen bedarf poids quantite peso cantidad demanda "
        "quantita waga "
        "window windows tw slot deadline due earliest latest ready eta appointment hours "
        "timings open opens opening close closes closing closed time duration minutes service"
        " schedule skill skills vehicle after before zeitfenster offnungszeiten "
        "oeffnungszeiten uhrzeit dauer horaires heure creneau horario hora ventana orario "
        "orari monday tuesday wednesday thursday friday saturday sunday";
    return spelling_find_word(name, words) >= 0;
}

bool names_deliveries(const spelling *name) {
    static const char words[] =
        "demand demands weight volume load quantity qty pallets parcels packages kg menge "
        "gewicht volumen bedarf poids quantite peso cantidad demanda quantita waga delivery "
        "deliveries drop dropoff pickup shipment consignee customer depot tw kunde lieferung "
        "livraison entrega consegna";
    return spelling_find_word(name, words) >= 0;
}

bool names_a_record(const spelling *name) {
    static const char words[] = RECORD_WORDS " travel url link source";
    return spelling_find_word(name, words) >= 0;
}
