import { wordsIn } from './corporate-names.ts';

// Common given names of many countries, in lower case and without accents. Those that often start the name of a body,
// such as Royal, Major, Hope, Christian and Virginia, are left out.
const NAMES = `
  aaron abby abdul abdullah abel abhishek abigail abraham ada adam adebayo adel adele aditi aditya adolf adolfo adrian
  adriana adrien agata agatha agnes agnieszka ahmad ahmed aidan aiko aileen aimee aisha ajay akash akiko akira alain
  alan alastair albert alberto albrecht aldo alec alejandra alejandro aleksandar aleksander aleksandr aleksandra aleksei
  aleksey alessandra alessandro alessio alex alexa alexander alexandr alexandra alexandre alexandru alexei alexey alexis
  alfonso alfred alfredo ali alice alicia alina aline alisa alison alistair allan allen allison alma alois alvaro alvin
  alyssa amanda amara amelia amelie amin amina amir amit amos amy ana anais anand anastasia anatoly anders andi
  andras andre andrea andreas andrei andrej andres andrew andrey andrii andrzej andy angela angelica angelika
  angelo angie angus anil anita anja anjali anke ankit ann anna anne annette annie annika anthony antje antoine anton
  antoni antonia antonin antonio antony antti anup anya archibald ari ariel arjan arjun armand armando armin arnaud
  arne arno arnold arthur artem artur arturo arun arvind asha ashish ashley ashok astrid attila audrey augusto
  aurelien austin ava avery avi axel ayesha ayse balazs barbara barry bart bartosz basil bastian bastien beate beatrice
  beatrix beatriz becky ben benedict benedikt bengt benjamin benny benoit bernard bernardo bernd bernhard bert bertha
  bertrand beryl beth bethany betsy bettina betty beverly bianca bill billy birgit bjorn blake bo bob bobby bogdan bonnie
  boris brad bradley bram brandon brenda brendan brent bret brett brian brianna brice bridget brigitte brittany brooke
  bruce bruno bryan bryce byron caitlin caleb callum calvin cameron camila camilla camille candace cara carl carla carlo
  carlos carly carmen carol carole caroline carolyn carrie carsten casey cassandra cassidy catalina caterina catherine
  cathy cecil cecile cecilia cedric celia celine cesar chad chandra chantal charlene charles charlie charlotte chen
  cheng cheryl chester chiara chidi chinua chloe chris christa christiane christie christina christine christof
  christoph christophe christopher christos christy chuck cindy claire clara clare clarence claude claudia claudio claus
  clayton clemens clement cliff clifford clint clive cody cole colette colin colleen collin connie connor conor conrad
  constance constantin corey corinne cornelia cornelius cory courtney craig cristian cristina curt curtis cynthia cyril
  daisuke daisy dale damian damien damon dan dana dani daniel daniela daniele danielle danilo danny daphne daria dario
  dariusz darius darrell darren darryl daryl dave david davide dawid dean debbie deborah debra declan deepa deepak
  deirdre denis denise deniz dennis denys derek derrick desmond devin diana diane didier diego dieter dietrich dimitri
  dimitris dina dirk divya dmitri dmitriy dmitry dmytro dolores domenico dominic dominik dominique don donald donna dora
  doreen dorian doris dorota dorothea dorothy doug douglas drew duane duncan dustin dwayne dwight dylan earl ed eddie
  eddy edgar edith edmond edmund edna edouard eduard eduardo edward edwin eileen ekaterina elaine eleanor elena eleni
  eli elias elijah eliot elisa elisabeth elise eliza elizabeth elke ella ellen ellie elliot elliott eloise elsa elsie
  emanuel emanuele emeka emil emile emilia emilie emilio emily emma emmanuel emre enid enrico enrique eric erica erich
  erick erik erika erin ernest ernesto ernst erwin esteban esther ethan ethel etienne eugen eugene eugenia eugenio eva
  evan eve evelyn evgeni evgeny ewa ewan ezra fabian fabien fabio fabrice fabrizio faisal fanny farah fatima fatma
  federica federico fedor felicity felipe felix feng ferdinand ferenc fernanda fernando filip filipe filippo finn fiona
  flavio flora florence florent florian floyd frances francesca francesco francis francisco franck franco francois
  francoise frank frans frantisek franz franziska fred freda freddie frederic frederick frederik fredrik freya frida
  friedrich fritz gabor gabriel gabriela gabriele gabriella gabrielle gael gaetan gail gareth garrett garry gary gaston
  gaurav gavin geert gemma gene genevieve geoff geoffrey georg george georges georgi georgina gerald geraldine gerard
  gerardo gerd gergely gerhard gerrit gerry gert gertrude giacomo gianluca gianni gideon gil gilbert gilles gillian gina
  giorgio giovanna giovanni gisela giulia giulio giuseppe gladys gleb glen glenn gloria gonzalo goran gordon grace graeme
  graham grant greg gregg gregor gregory greta gretchen grzegorz guido guilherme guillaume guillem guillermo gunnar
  gunter gunther gustav gustave gustavo guy gwen hakan hal haley hamid hamish hana hank hanna hannah hannes hans hao
  harald hari harold harriet harry hartmut haruki harvey hasan hassan hayley hazel heather hector heidi heike heikki
  heiko heinrich heinz helen helena helene helga helge helmut hendrik henk henning henri henrietta henrik henrique henry
  herbert herman hermann herve hideki hilary hilda hillary hiro hiroki hiroshi hiroyuki holger holly horace horatio horst
  howard hubert hugh hugo hui humphrey hussein iain ian ibrahim ida ignacio igor ilse ilya imogen imran ines inga inge
  ingo ingrid ioannis ira irene irina iris irving isaac isabel isabella isabelle ismael ismail isobel istvan ivan ivana
  ivo ivy jaap jacek jack jackie jacob jacqueline jacques jade jaime jake jakob jakub jamal james jamie jan jana jane
  janet janice janine janne janos janusz jared jari jaroslav jasmine jason jasper javier jay jayne jean jeanette jeanne
  jeff jeffery jeffrey jelena jelmer jen jenna jennie jennifer jenny jens jeremiah jeremie jeremy jeroen jerome jerry
  jerzy jesper jess jesse jessica jessie jesus jia jian jie jill jillian jim jimmy jin jing jiri jo joachim joakim joan
  joana joanna joanne joao joaquin jocelyn jochen jodi jody joe joel joerg joey johan johann johanna johannes john johnny
  jon jonah jonas jonathan jonathon joost jordan jordi jorg jorge jorgen joris jorn jos jose josef josep joseph josephine
  josh joshua josiah joy joyce jozef juan juana judith judy juergen juha jukka jules julia julian juliana julie julien
  juliet juliette julio julius jun jurgen jussi justin justine kai kaitlyn kamal kamil kara karel karen kari karim
  karin karina karl karla karol karolina karsten karthik katarina katarzyna kate katharina katharine katherine kathleen
  kathryn kathy katie katja katrin katrina katy kay kayla kazuhiro kazuo kees keiko keith kelly kelsey ken kendra kenji
  kenneth kenny kerry kerstin kevin khaled khalid kieran kim kimberley kimberly kiran kirill kirk kirsten kirsty kjell
  klaus knut kofi koichi koji konrad konstantin kris krishna krista kristen kristian kristin kristina kristine krzysztof
  kurt kwame kyle kylie lakshmi lance lara larissa larry lars lasse laszlo laura laurel lauren laurence laurent lauri
  laurie lawrence layla lea leah leandro lee lei leif leigh leila lena lennart leo leon leonard leonardo leonid leopold
  leroy lesley leslie lester leticia lev levi lewis li liam lidia lilian lillian lily lin lina linda lindsay lindsey ling
  linus lionel lisa liz lizzie lloyd logan loic lois lola lorena lorenz lorenzo loretta lori lorna lorraine lothar lou
  louis louisa louise luc luca lucas lucia lucian luciano lucie lucien lucy ludovic ludwig luigi luis luisa luiz lukas
  lukasz luke lutz lydia lyle lynda lynn lynne maarten mabel maciej madeleine madeline magda magdalena maggie magnus
  mahesh mahmoud maja maksim malcolm malgorzata malte mandy manfred manish manoj manuel manuela mara marc marcel marcela
  marcello marcelo marcia marcin marcio marco marcos marcus marek margaret margarita margot marguerite mari maria mariam
  marian mariana marianne mariano marie marilyn marina mario marion marisa marissa marius mariusz marjorie mark marko
  markus marlene marsha marta martha martijn martin martina martine marty martyn marvin mary maryam masahiro masato
  massimo mateo mateusz mathew mathias mathieu mathilde matias matilda mats matt matteo matthew matthias matthieu matti
  mattia mattias maud maureen maurice mauricio maurizio mauro max maxim maxime maximilian maxine maya meg megan meghan
  mehdi mehmet mei mel melanie melinda melissa melvin meredith mia micah michael michaela michal michel michele michelle
  michiel mick mickael miguel mihai mika mikael mike mikhail mikko miklos mildred miles milos milton min mina ming miranda
  miriam mirko miroslav mitch mitchell mohamed mohammad mohammed moira molly mona monica monika monique morgan moritz
  morris morten moses moshe muhammad murat muriel murray mustafa myra nadia nadine nancy naoki naomi natalia natalie
  natasha nate nathalie nathan nathaniel naveen neal ned neha neil nelly nelson neville ngozi niall niamh nic niccolo
  nicholas nick nico nicola nicolas nicole niels nigel nikhil nikita nikki niklas niko nikola nikolai nikolaus nikolay
  nikos nils nina nitin noah noam noel nora norbert norma norman nuno nuria octavia olaf olav ole oleg oleksandr olga
  oliver olivia olivier olof oluwaseun omar ondrej oscar oskar osman oswald otto owen pablo paige pam pamela paola paolo
  pascal pat patrice patricia patrick patrik patsy patty pau paul paula pauline paulo pavel pawel pedro peggy pekka
  penelope peng penny percy perry pete peter petr petra petri petter phil philip philipp philippa philippe phillip
  phoebe phyllis pia pierre piet pieter pietro pilar piotr polly pooja pradeep prakash pranav prasad prashant praveen
  priscilla priya priyanka qiang qing quentin rachael rachel radek radu rafael rafal raffaele rahul rainer raj rajesh
  rajiv rakesh ralf ralph ramesh ramon randall randy raoul raphael raquel rashid rasmus raul ravi ray raymond rebecca
  reginald regina reinhard remi remy renata renate renato renaud rene renee reuben rex reza rhonda rhys ricardo riccardo
  richard rick ricky rik rita rob robbie robert roberta roberto robin robyn rod roderick rodney rodolfo rodrigo roger
  rohan rohit roland rolf romain ron ronald ronan ronnie rory rosa rosalind rose rosemary rosie ross rowan roxanne roy
  ruben rudi rudolf rudolph rudy rudyard rufus rui rupert ruslan russ russell ruth ryan ryo sabine sabrina sachin
  sadie sally salman salvador salvatore sam samantha sameer sami samir samira samuel sandeep sander sandra sandro sandy
  sanjay sara sarah sascha sasha satoshi saul saurabh scott sean sebastian sebastien selena serena serge sergei sergey
  sergio seth shane shannon sharon shaun shawn sheila shelby sheldon shelley shelly sherry shinji shirley shreya sian
  sidney siegfried sigmund silke silvia silvio simon simona simone siobhan sofia soren sonia sonja sonya sophia sophie
  spencer stacey stacy stan stanislav stanislaw stanley stefan stefania stefanie stefano steffen stella stephan stephane
  stephanie stephen steve steven stewart stig stuart sue sunil suresh susan susana susanna susanne susie suzanne svante
  sven svetlana sybil sylvain sylvia sylvie tadeusz takahiro takashi takeshi takuya tamara tamas tammy tania tanja tanya
  tao tara tariq taro tatiana taylor ted teresa terence terri terry tess tessa theo theodor theodore theresa therese
  thiago thibault thibaut thierry thijs thomas thorsten tiago tiffany tim timo timothy timur tina tobias toby todd
  tom tomas tomasz tommaso tommy toni tony torben tore torsten tracey tracy travis trent trevor tristan trond troy tyler
  udo ulf ulrich ulrike umberto uri ursula uwe vaclav vadim valentin valentina valeria valerie valery vanessa varun vasily
  vera vernon veronica veronika veronique vicente vicki vicky victor victoria vijay vikas vikram viktor ville vince
  vincent vincenzo vinay vinod violet vishal vitaly vito vittorio vivek vivian vivien vlad vladimir vladislav volker wade
  walt walter wanda warren wayne wei wen wendy werner wes wesley wilbur wilfred wilhelm will willem willi william willie
  willy wim winifred winston wojciech wolfgang wouter xavier xiao xin yan yang yann yannick yaroslav yasmin yi ying yoko
  yolanda yong yoshiki youssef yu yuan yuichi yuji yuki yulia yuri yuriy yury yusuf yusuke yves yvette yvonne zach
  zachary zack zainab zara zbigniew zdenek zoe zofia zoltan
  александр алексеи анастасия андреи анна антон борис василии виктор владимир дмитрии евгении екатерина елена иван игорь
  ирина лев мария михаил наталья николаи ольга павел петр светлана сергеи татьяна федор юрии
`;

let names: ReadonlySet<string> | undefined;

/** Of a double name, such as Jean-Luc, the first half counts. */
export function isGivenName(word: string): boolean {
  names ??= wordsIn(NAMES);
  const [first = ''] = word.toLowerCase().split('-');
  return names.has(first.normalize('NFD').replace(/\p{M}/gu, '').replaceAll('ł', 'l').replaceAll('ø', 'o'));
}
